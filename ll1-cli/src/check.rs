//! `ll1 check`: the macro's diagnostics, without a compile.

use crate::Outcome;
use crate::args::Input;
use crate::failure::Failure;
use crate::output::{Output, counted};
use crate::subject::Subject;

pub fn run(input: &Input, output: &mut Output) -> Outcome {
    let (mut all_ll1, mut unreadable) = (true, Vec::new());
    for subject in Subject::load_all(input)? {
        match subject {
            Ok(subject) => all_ll1 &= check(&subject, output),
            Err(Failure(message)) => unreadable.push(message),
        }
    }
    if unreadable.is_empty() { Ok(all_ll1) } else { Err(Failure(unreadable.join("\n"))) }
}

fn check(subject: &Subject, output: &mut Output) -> bool {
    let diagnostics = [&subject.doubts[..], &subject.analysis.diagnostics].concat();
    if !diagnostics.is_empty() {
        output.line(subject.source.render(&diagnostics, output.has_colour));
    }
    let errors = subject.errors().len();
    let verdict = if errors == 0 {
        "is LL(1)".into()
    } else {
        format!("is not LL(1): {}", counted(errors, "error"))
    };
    output.line(format!("`{}` {verdict}", subject.title()));
    errors == 0
}
