@echo off
rem Runs Rolandic from a checkout, and builds it first if the sources are newer than the build.
setlocal
set "ROLANDIC_ROOT=%~dp0"
set "ROLANDIC_TARGET=%~dp0server\target"
call "%ROLANDIC_ROOT%server\src\package\lib\find-java.cmd"
if errorlevel 1 exit /b 1
call :up_to_date && goto launch
mkdir "%ROLANDIC_TARGET%" 2>nul
copy nul "%ROLANDIC_TARGET%\writable" >nul 2>&1 || goto read_only

:lock
rem Only one process can hold the lock file open; the others try again each second.
set "ROLANDIC_BUILD=waiting"
(call :build 9>"%ROLANDIC_TARGET%\build.lock") 2>nul
if "%ROLANDIC_BUILD%"=="done" goto launch
if "%ROLANDIC_BUILD%"=="no-maven" goto no_maven
if "%ROLANDIC_BUILD%"=="failed" goto failed
powershell -NoProfile -Command "Start-Sleep 1" <nul
goto lock

:launch
"%ROLANDIC_TARGET%\lib\launch.cmd" %*

:read_only
echo rolandic: Cannot build in a folder that cannot be written to; copy the checkout elsewhere.>&2
exit /b 1

:no_maven
echo rolandic: Maven is missing, and a checkout needs it to build; install version 3.8 or later from maven.apache.org.>&2
exit /b 1

:failed
findstr /b /l /c:"[ERROR]" "%ROLANDIC_TARGET%\build.log" >&2
echo rolandic: The build failed; "%ROLANDIC_TARGET%\build.log" has the details.>&2
exit /b 1

:up_to_date
if not exist "%ROLANDIC_TARGET%\lib\.built" exit /b 1
powershell -NoProfile -Command "Set-Location -LiteralPath $env:ROLANDIC_ROOT; $built = (Get-Item -Force server\target\lib\.built).LastWriteTimeUtc; $sources = @(Get-Item pom.xml, *\pom.xml) + @(Get-Item *\src\main, protocol\src\liblsl, server\src\package | Get-ChildItem -Recurse); if ($sources | Where-Object { $_.LastWriteTimeUtc -gt $built }) { exit 1 }" <nul >nul
exit /b %ERRORLEVEL%

:build
set "ROLANDIC_BUILD=done"
call :up_to_date && exit /b 0
set "ROLANDIC_BUILD=no-maven"
where /q mvn || exit /b 0
set "ROLANDIC_BUILD=failed"
rem Standard error is silenced here, and standard output is for results.
echo Building Rolandic; the first build also downloads its libraries...>con
pushd "%ROLANDIC_ROOT%"
call mvn -B -Dmaven.test.skip -DskipZip -pl server -am package >"%ROLANDIC_TARGET%\build.log" 2>&1 <nul && set "ROLANDIC_BUILD=done"
popd
if "%ROLANDIC_BUILD%"=="done" type nul >"%ROLANDIC_TARGET%\lib\.built"
findstr /l /c:"pip could not supply" "%ROLANDIC_TARGET%\build.log" >con
exit /b 0
