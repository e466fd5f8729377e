@echo off
rem Double-click this file on Windows to open the course.
setlocal
rem Unlike cd, pushd also works on a network drive.
pushd "%~dp0"
if not exist course.py goto packed

rem Each is tried, because "python" may be too old, or only a link to the Microsoft Store.
for %%P in ("py -3" python python3) do (
    set "python=%%~P"
    call %%~P -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>nul && goto run
)
echo Bathtub needs Python 3.11 or later. Install the newest from https://www.python.org/downloads/
echo and double-click this file again.
goto failed

:packed
echo The course is still inside its zip. Right-click the zip, choose Extract All,
echo and double-click this file in the new folder.
goto failed

:run
call %python% course.py %* && exit /b 0

:failed
rem The window would close before the message could be read.
pause
exit /b 1
