@echo off
rem Runs Undula on the Java that comes with it, or else on the machine's.
setlocal
set "undula_java=java"
if defined JAVA_HOME set "undula_java=%JAVA_HOME%\bin\java.exe"
if exist "%~dp0..\runtime\" set "undula_java=%~dp0..\runtime\bin\java.exe"
"%undula_java%" "@%~dp0undula.options" %UNDULA_JAVA_OPTIONS% -jar "%~dp0..\undula.jar" %*
exit /b %errorlevel%
