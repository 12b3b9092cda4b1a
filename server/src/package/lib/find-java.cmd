@echo off
rem Sets ROLANDIC_JAVA, or says what to install.
set "ROLANDIC_JAVA=java"
if defined JAVA_HOME set "ROLANDIC_JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%ROLANDIC_JAVA%" -fullversion 2>&1 | findstr /r /c:"version .1[7-9]" /c:"version .[2-9][0-9]" >nul && exit /b 0
echo rolandic: Java 17 or later is missing; install it from adoptium.net, or point JAVA_HOME at it.>&2
exit /b 1
