echo "ready 1 time=simulated clock_mhz=100 about=copier 1.0"
while read -r _ size _; do
    head -c "$size" >"bytes.$$"
    echo "ok $size ns=50 cycles=5 memory=64"
    cat "bytes.$$"
    rm "bytes.$$"
done
