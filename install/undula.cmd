@echo off
rem A clone that was built without a C compiler has no undula.exe.
if exist "%~dp0undula.exe" goto launcher
setlocal
set "undula_java=java"
if defined JAVA_HOME set "undula_java=%JAVA_HOME%\bin\java.exe"
"%undula_java%" "@%~dp0undula.options" %UNDULA_JAVA_OPTIONS% -jar "%~dp0..\undula.jar" %*
exit /b %errorlevel%
:launcher
"%~dp0undula.exe" %*
