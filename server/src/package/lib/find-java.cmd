@echo off
rem Sets ROLANDIC_JAVA, or says what to install. A package's own runtime comes first.
for %%j in ("%~dp0..\runtime\bin\java.exe") do set "ROLANDIC_JAVA=%%~fj"
if exist "%ROLANDIC_JAVA%" exit /b 0
if defined JAVA_HOME goto java_home
set "ROLANDIC_JAVA="
for %%j in (java.exe) do set "ROLANDIC_JAVA=%%~$PATH:j"
if defined ROLANDIC_JAVA goto version
echo rolandic: Java is missing; install version 17 or later from adoptium.net, or set JAVA_HOME.>&2
exit /b 1

:java_home
set "ROLANDIC_JAVA=%JAVA_HOME:"=%"
set "ROLANDIC_JAVA=%ROLANDIC_JAVA%\bin\java.exe"
if exist "%ROLANDIC_JAVA%" goto version
echo rolandic: JAVA_HOME is stale, as there is no "%ROLANDIC_JAVA%"; point it at Java 17 or later, or unset it.>&2
exit /b 1

:version
rem Java refuses this option before version 17.
"%ROLANDIC_JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if "%ERRORLEVEL%"=="0" exit /b 0
echo rolandic: "%ROLANDIC_JAVA%" is too old or does not start; install version 17 or later from adoptium.net, or set JAVA_HOME.>&2
exit /b 1
