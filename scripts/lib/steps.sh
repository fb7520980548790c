# shellcheck shell=bash
# Runs the steps of a longer test, and adds up their counts. Sourced, never run.

passed=0 failed=0 summary=''

# step NAME COMMAND...: a command whose output does not end on its own count is one test.
step() {
    local name=$1 log status=0 start=$SECONDS good=1 bad=0
    shift
    echo "=== $name"
    log=$(mktemp)
    # The prefix leaves the total as the only line of its form.
    "$@" </dev/null 2>&1 | tee "$log" | sed -u 's/^/    /' || status=$?
    if [[ $(tail -n 1 "$log") =~ ^([0-9]+)\ passed,\ ([0-9]+)\ failed$ ]]; then
        good=${BASH_REMATCH[1]} bad=${BASH_REMATCH[2]}
    elif [ $status != 0 ]; then
        good=0
    fi
    [ $status = 0 ] || [ "$bad" != 0 ] || bad=1
    rm "$log"
    passed=$((passed + good)) failed=$((failed + bad))
    printf -v summary '%s%-28s %4d ok %3d not ok %5d s\n' "$summary" "$name" "$good" "$bad" \
        $((SECONDS - start))
}

finish() {
    printf '\n%s%d passed, %d failed\n' "$summary" $passed $failed
    [ $failed = 0 ]
}
