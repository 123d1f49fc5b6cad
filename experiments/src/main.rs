//! The program with the built-in codecs alone.

experiments::main!(experiments::Codecs::new());
