@echo off
rem For a double click: starts the server, opens its console, and keeps the data in the user's folder.
setlocal
title Rolandic
set "ROLANDIC_STATUS=1"
if not exist "%~dp0lib\launch.cmd" goto zipped
echo Recordings, models and reports go to "%USERPROFILE%\rolandic-data". Ctrl-C stops Rolandic.
call "%~dp0lib\launch.cmd" serve --browser --dir "%USERPROFILE%\rolandic-data" %*
set "ROLANDIC_STATUS=%ERRORLEVEL%"
if "%ROLANDIC_STATUS%"=="0" exit /b 0
goto failed

:zipped
echo rolandic: The rest of the package is missing; extract the whole zip, and start this file from there.>&2

:failed
pause
exit /b %ROLANDIC_STATUS%
