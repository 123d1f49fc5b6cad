//! The files that the studies measured, known by size and hash.

use sha2::{Digest, Sha256};

use crate::pictures;

/// A published file that is not shipped with this program.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Original {
    /// What plans and the command line call it.
    pub id: &'static str,
    /// Its usual file name.
    pub name: &'static str,
    /// Its size.
    pub bytes: u64,
    /// Its SHA-256, in lower-case hexadecimal.
    pub sha256: &'static str,
    /// Whose it is.
    pub credit: &'static str,
    /// Where it is published, at a fixed commit. An address that ends in `.zip` is an archive.
    pub url: &'static str,
    /// What is measured when the original is not at hand.
    pub stand_in: Option<StandIn>,
}

impl Original {
    pub(crate) fn is(&self, bytes: &[u8]) -> bool {
        bytes.len() as u64 == self.bytes && sha256_hex(bytes) == self.sha256
    }
}

/// A bundled file of the same kind as an original, with other bytes and so other results.
#[derive(Clone, Copy, Debug)]
pub struct StandIn {
    /// Its name in every row and chart.
    pub name: &'static str,
    /// Whose it is.
    pub credit: &'static str,
    make: fn() -> Vec<u8>,
}

impl StandIn {
    /// The file's contents.
    pub fn bytes(&self) -> Vec<u8> {
        (self.make)()
    }
}

/// The whole manifest.
pub fn originals() -> &'static [Original] {
    ORIGINALS
}

/// The original with this id.
pub fn original(id: &str) -> Option<&'static Original> {
    ORIGINALS.iter().find(|original| original.id == id)
}

/// The original with this hash.
pub fn recognise(sha256: &str) -> Option<&'static Original> {
    ORIGINALS.iter().find(|original| original.sha256.eq_ignore_ascii_case(sha256))
}

/// SHA-256 in lower-case hexadecimal.
pub fn sha256_hex(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

static ORIGINALS: &[Original] = &[
    Original {
        id: "alice",
        name: "alice.txt",
        bytes: 154_573,
        sha256: "00fa1706147ed23aa44058879e7a1cdc77e61e76d0b3b312a0c05610e3aac7ec",
        credit: "Lewis Carroll, Project Gutenberg ebook 11 as of early 2025",
        url: "https://raw.githubusercontent.com/RhenzoHideki/huffman-code/b51b3ca8b8245111a104b645809c5db7a6d137d6/alice.txt",
        stand_in: Some(StandIn {
            name: "alice-stand-in.txt",
            credit: "Lewis Carroll, the Canterbury corpus's edition",
            make: || include_bytes!("../data/alice29.txt").to_vec(),
        }),
    },
    Original {
        id: "smiley",
        name: "smiley.bmp",
        bytes: 246,
        sha256: "93ce8536e3d26d7f9143a745993c63dfdd5f8198ba4559fe5347aac227b5efc4",
        credit: "Harvard CS50",
        url: "https://raw.githubusercontent.com/mareksuscak/cs50/53e7944e6bce15b5b91a884fd7d9afbb4234563e/pset4/whodunit/smiley.bmp",
        stand_in: Some(StandIn {
            name: "smiley-stand-in.bmp",
            credit: "Drawn by this program",
            make: pictures::smiley,
        }),
    },
    Original {
        id: "snail",
        name: "snail.bmp",
        bytes: 196_666,
        sha256: "38ab01c3859370546e0b498d862f86ac4c0681671cabe741054cc03312abdfe7",
        credit: "John Burkardt's BMP collection",
        url: "https://raw.githubusercontent.com/mkamadeus/revelare/101bd47b2f5d9706a792de282b90245fbe7d595f/mocks/bmp/snail.bmp",
        stand_in: Some(StandIn {
            name: "snail-stand-in.bmp",
            credit: "Drawn by this program",
            make: pictures::snail,
        }),
    },
    Original {
        id: "constituicao1988",
        name: "constituicao1988.txt",
        bytes: 651_790,
        sha256: "4538273ca251169d5909d9618dbb6fb8c9b27fcd041b0367b05687e682a064c0",
        credit: "Brazil's constitution of 1988",
        url: "https://raw.githubusercontent.com/MvKaio/lz78/41cf58aa5923188ad39d552f1a7322804f01eefb/inputs/specification/constituicao1988.txt",
        stand_in: None,
    },
    Original {
        id: "os_lusiadas",
        name: "os_lusiadas.txt",
        bytes: 344_538,
        sha256: "547a8756b9102a3e9deff88fd09d10aa8340a932e2b1bd45166caac09ab16bbf",
        credit: "Luís de Camões, Project Gutenberg ebook 3333",
        url: "https://raw.githubusercontent.com/MvKaio/lz78/41cf58aa5923188ad39d552f1a7322804f01eefb/inputs/specification/os_lusiadas.txt",
        stand_in: None,
    },
    Original {
        id: "dom_casmurro",
        name: "dom_casmurro.txt",
        bytes: 409_610,
        sha256: "6d33d2ff00aeb4cd3938d24cbed467acdb845138622318af5f7b34c37a4e1341",
        credit: "Machado de Assis, Project Gutenberg ebook 55752",
        url: "https://raw.githubusercontent.com/MvKaio/lz78/41cf58aa5923188ad39d552f1a7322804f01eefb/inputs/specification/dom_casmurro.txt",
        stand_in: None,
    },
    Original {
        id: "pi",
        name: "pi.txt",
        bytes: 1_000_000,
        sha256: "387877db67fdddbde761c053c4376e0b411b10fd2b126fd8b1249963cb628877",
        credit: "Canterbury corpus: a million digits of pi",
        url: "https://raw.githubusercontent.com/MvKaio/lz78/41cf58aa5923188ad39d552f1a7322804f01eefb/inputs/misc/pi.txt",
        stand_in: None,
    },
    Original {
        id: "moby_dick",
        name: "moby_dick.txt",
        bytes: 1_276_235,
        sha256: "61d5ab6a3910fab66eabc9d2fc708b68b756199cb754fd5ff51751dbe5f766cd",
        credit: "Herman Melville, Project Gutenberg ebook 2701",
        url: "https://raw.githubusercontent.com/jorgesilva2407/LZ78/f72f5bfbadf5d61252fe4b8a221b74754b452a3e/input/moby_dick.txt",
        stand_in: None,
    },
    Original {
        id: "dickens",
        name: "dickens",
        bytes: 10_192_446,
        sha256: "b24c37886142e11d0ee687db6ab06f936207aa7f2ea1fd1d9a36763c7a507e6a",
        credit: "Silesia corpus (Sebastian Deorowicz): English prose",
        url: "https://raw.githubusercontent.com/MiloszKrajewski/SilesiaCorpus/3f3fa2cdbbb3795c903b74e774acb309e1360337/dickens.zip",
        stand_in: None,
    },
    Original {
        id: "mr",
        name: "mr",
        bytes: 9_970_564,
        sha256: "68637ed52e3e4860174ed2dc0840ac77d5f1a60abbcb13770d5754e3774d53e6",
        credit: "Silesia corpus (Sebastian Deorowicz): a medical image",
        url: "https://raw.githubusercontent.com/MiloszKrajewski/SilesiaCorpus/3f3fa2cdbbb3795c903b74e774acb309e1360337/mr.zip",
        stand_in: None,
    },
    Original {
        id: "xml",
        name: "xml",
        bytes: 5_345_280,
        sha256: "0e82e54e695c1938e4193448022543845b33020c8be6bf3bf3ead2224903e08c",
        credit: "Silesia corpus (Sebastian Deorowicz): XML",
        url: "https://raw.githubusercontent.com/MiloszKrajewski/SilesiaCorpus/3f3fa2cdbbb3795c903b74e774acb309e1360337/xml.zip",
        stand_in: None,
    },
];
