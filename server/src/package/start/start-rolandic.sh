#!/bin/sh
# For a double click: starts the server, opens its console, and keeps the data in the home folder.
case $0 in */*) here=${0%/*} ;; *) here=. ;; esac
data=$HOME/rolandic-data
echo "Recordings, models and reports go to $data. Ctrl-C stops Rolandic."
# Ctrl-C reaches the server too; this script waits for the recording to be closed.
trap : INT
"$here/bin/rolandic" serve --browser --dir "$data" "$@" && exit
status=$?
printf 'Press Enter to close this window. '
read -r _
exit $status
