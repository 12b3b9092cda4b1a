@echo off
rem Starts Java on the jars beside this file, for the checkout's launcher and the package's.
setlocal
call "%~dp0find-java.cmd" || exit /b 1
"%ROLANDIC_JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -jar "%~dp0rolandic.jar" %*
exit /b %ERRORLEVEL%
