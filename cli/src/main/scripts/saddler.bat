@echo off
rem Starts saddler. SADDLER_OPTS holds further options for Java, such as -Xmx8g.
setlocal
set "SADDLER_JAVA=java"
if defined JAVA_HOME set "SADDLER_JAVA=%JAVA_HOME%\bin\java"
"%SADDLER_JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=75 %SADDLER_OPTS% -jar "%~dp0..\saddler.jar" %*
exit /b %ERRORLEVEL%
