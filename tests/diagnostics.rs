//! Each diagnostic as the compiler shows it. `TRYBUILD=overwrite` rewrites the snapshots.

#[test]
fn messages_are_as_in_their_snapshots() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
