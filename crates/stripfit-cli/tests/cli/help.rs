use crate::support::*;

const COMMANDS: [&str; 10] =
    ["pack", "verify", "render", "atlas", "explain", "generate", "bench", "serve", "completions", "man"];

#[test]
fn each_command_has_an_example_a_completion_and_a_section_in_the_manual() {
    let folder = Folder::new();
    let [script, manual] = ["completions bash", "man"].map(|command| folder.run(command).succeeds());
    for command in COMMANDS {
        assert_mentions(
            &folder.run(&format!("{command} --help")).succeeds(),
            &["Example", &format!("stripfit {command} ")],
        );
        assert_mentions(&manual, &[&format!(".SH \"STRIPFIT {}\"", command.to_uppercase())]);
        assert_mentions(&script, &[command]);
    }
    assert_mentions(&script, &["--max-length", "fqw-increasing"]);
    assert_mentions(&manual, &[r"max\-length"]);
}
