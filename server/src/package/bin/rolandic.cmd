@echo off
rem Runs Rolandic from its package.
"%~dp0..\lib\launch.cmd" %*
