@echo off
rem Starts Java on the jars beside this file, for the checkout's launcher and the package's.
setlocal
call "%~dp0find-java.cmd"
if errorlevel 1 exit /b 1
rem Java refuses two collectors, so the one of jvm.options gives way to one in JAVA_OPTS.
set "ROLANDIC_COLLECTOR="
for %%o in (none %JAVA_OPTS%) do for %%c in (G1 Parallel Shenandoah Z) do if "%%~o"=="-XX:+Use%%cGC" set "ROLANDIC_COLLECTOR=-XX:-UseSerialGC"
"%ROLANDIC_JAVA%" "@%~dp0jvm.options" %ROLANDIC_COLLECTOR% %JAVA_OPTS% -jar "%~dp0rolandic.jar" %*
exit /b %ERRORLEVEL%
