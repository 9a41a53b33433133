@echo off
"%~dp0bin\undula.exe" install && "%~dp0bin\undula.exe" doctor
pause
