@echo off
rem Starts catopt from an unpacked distribution. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow "-Dcatopt.home=%~dp0.." %JAVA_OPTS% -cp "%~dp0..\lib\*" io.catopt.experiments.Main %*
exit /b %ERRORLEVEL%
