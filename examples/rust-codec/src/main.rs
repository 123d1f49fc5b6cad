//! The whole `experiments` program, with one more codec.

mod mine;

experiments::main!(experiments::Codecs::new().with("mine", mine::encode, mine::decode));
