//! Writes each run of equal bytes as its length and its byte.

pub(crate) fn encode(input: &[u8]) -> Vec<u8> {
    let runs = input.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(255));
    runs.flat_map(|run| [run.len() as u8, run[0]]).collect()
}

pub(crate) fn decode(stream: &[u8], original_len: usize) -> Vec<u8> {
    let mut output = Vec::with_capacity(original_len);
    for pair in stream.chunks_exact(2) {
        output.resize(output.len() + usize::from(pair[0]), pair[1]);
    }
    output
}
