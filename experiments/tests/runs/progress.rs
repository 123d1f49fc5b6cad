//! What a long run says when its standard error is not a terminal.

#![cfg(unix)]

use crate::external::external;
use crate::sandbox::Sandbox;

#[test]
fn a_line_comes_even_while_one_long_case_runs() {
    let sandbox = Sandbox::new();
    let first_call_is_slow = "['sh', '-c', 'test -e $PASS || sleep 12; touch $PASS; cat']";
    let plan = external("slow", first_call_is_slow, "['cat']");
    sandbox.write("plan.toml", format!("inputs = 'notes.txt'\n{plan}"));
    let script = "PASS=a experiments sweep plan.toml --quick 2> sweep.log & \
                  PASS=b experiments check plan.toml --max-bytes 1m; wait";
    sandbox.shell(script).exits(0).says("progress: sizes: 0 of 1 cases done after");
    assert!(sandbox.read("sweep.log").contains("progress: sizes and heap: 0 of 1 cases done"));
}
