//! Textbook exercises, worked step by step in exact numbers.
//!
//! The codecs of this crate turn bytes into bits. An exercise has a small [`Alphabet`], often a
//! given [`Distribution`], and asks for every step on the way. These types give those steps, and
//! `experiments trace` prints and draws them.
//!
//! | Code | Steps |
//! |---|---|
//! | Huffman | [`HuffmanSteps`]: each merge |
//! | Fano | [`FanoSteps`]: each split |
//! | Shannon | [`ShannonSteps`]: the cumulative sums and the lengths |
//! | Tunstall | [`TunstallSteps`]: each word that is extended |
//! | Arithmetic | [`ArithmeticSteps`]: each interval |
//! | LZ77, LZSS, LZ78, LZW | [`DictionarySteps`], from a [`DictionaryExercise`]: each token |
//!
//! A symbol is its place in the alphabet, counted from 0, and a digit is its value. `radix` is the
//! size of the target alphabet: 2 for a binary code.
//!
//! ```
//! use codecs::exercise::{HuffmanSteps, read_probabilities};
//!
//! let (alphabet, distribution) = read_probabilities("a=1/2, b=0,25, c=25%", None)?;
//! let code = HuffmanSteps::new(&distribution, 2)?.code;
//! let pieces = code.encode(&alphabet.read(b"cab")?)?;
//! assert_eq!(code.digits(&pieces), [0, 1, 1, 0, 0]);
//! assert_eq!(code.rate(), distribution.entropy(2));
//! # Ok::<(), codecs::exercise::ExerciseError>(())
//! ```

mod alphabet;
mod arithmetic;
mod code;
mod codebook;
mod dictionary;
mod distribution;
mod error;
mod fano;
mod fraction;
mod huffman;
mod model;
mod probabilities;
mod shannon;
mod tunstall;

pub use alphabet::{Alphabet, MAX_SYMBOLS};
pub use arithmetic::{ArithmeticSteps, Narrowing, read_code_value};
pub use code::{Code, CodeKind};
pub use codebook::{Codebook, Entry, Piece};
pub use dictionary::{
    DictionaryExercise, DictionarySteps, Direction, Field, Notation, Step, Totals, Window,
};
pub use distribution::{Distribution, Group};
pub use error::ExerciseError;
pub use fano::{FanoSteps, Split};
pub use fraction::Fraction;
pub use huffman::{HuffmanSteps, Merge};
pub use model::{Model, Share};
#[doc(hidden)]
pub use probabilities::{Scaling, read_weights};
pub use probabilities::{read_counts, read_probabilities};
pub use shannon::{CumulativeSum, ShannonSteps};
pub use tunstall::{Extension, TunstallSteps};
