//! Any bytes, read as a text grammar, give an analysis or a message.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for compact in [false, true] {
        if let Err(message) = ll1_cli::read_text_grammar(bytes, compact) {
            assert!(message.contains("error"), "{message}");
        }
    }
});
