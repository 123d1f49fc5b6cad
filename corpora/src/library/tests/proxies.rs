//! Downloads through proxies, which are all servers of these tests on loopback.

use std::net::TcpStream;
use std::thread::JoinHandle;

use super::*;

/// A name that only the proxies here know, since they answer for it themselves.
const MIRROR: &str = "mirror.invalid";

fn fetch(mirror: &str, variables: &[(&str, &str)]) -> Result<Vec<u8>, String> {
    let cache = tempdir().unwrap();
    let mut library = library(None, &cache, Some(mirror.to_owned()));
    library.proxies.0.extend(variables.iter().map(|&(name, value)| (name.into(), value.into())));
    library.fetch(&poem()).map(|path| fs::read(path).unwrap()).map_err(|error| error.to_string())
}

/// Serves one connection: first the `handshake`, then `answer` to one request, whose lines it gives.
fn proxy(handshake: fn(&mut TcpStream), answer: Vec<u8>) -> (String, JoinHandle<Vec<String>>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let server = thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        handshake(&mut stream);
        let lines = BufReader::new(&stream).lines().map(Result::unwrap);
        let request = lines.take_while(|line| !line.is_empty()).collect();
        stream.write_all(&answer).unwrap();
        request
    });
    (address, server)
}

/// The server's side of SOCKS 5 without a login, for an address of four bytes or a name.
fn socks(stream: &mut TcpStream) {
    fn read(stream: &mut TcpStream, len: u8) -> Vec<u8> {
        let mut bytes = vec![0; len.into()];
        stream.read_exact(&mut bytes).unwrap();
        bytes
    }
    let methods = read(stream, 2)[1];
    read(stream, methods);
    stream.write_all(&[5, 0]).unwrap();
    let address_len = if read(stream, 4)[3] == 1 { 4 } else { read(stream, 1)[0] };
    read(stream, address_len + 2);
    stream.write_all(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0]).unwrap();
}

#[test]
fn a_web_proxy_is_asked_for_the_whole_address_and_not_for_a_tunnel() {
    let (address, server) = proxy(|_| (), ok(POEM));
    let variables = [("http_proxy", &*format!("http://a:b%40@{address}")), ("HTTPS_PROXY", "://")];
    assert_eq!(fetch(&format!("http://c:d@{MIRROR}:8000"), &variables).unwrap(), POEM);
    let request = server.join().unwrap();
    assert_eq!(request[0], format!("GET http://{MIRROR}:8000/poem.txt HTTP/1.1"));
    let host = format!("host: {MIRROR}:8000");
    for header in [&host, "proxy-authorization: Basic YTpiQA==", "authorization: Basic Yzpk"] {
        assert!(request.iter().any(|line| line == header), "{request:?}");
    }
}

#[test]
fn a_redirect_to_https_changes_to_the_proxy_for_https() {
    let moved = reply(&format!("301 Moved\r\nLocation: https://{MIRROR}/poem.txt"), 0, b"");
    let (plain, _) = proxy(|_| (), moved);
    let (secure, server) = proxy(|_| (), reply("403 Forbidden", 0, b""));
    let variables = [("http_proxy", &*plain), ("HTTPS_PROXY", &secure)];
    let message = fetch(&format!("http://{MIRROR}"), &variables).unwrap_err();
    assert!(message.contains("403") && message.ends_with("proxy in HTTPS_PROXY)"), "{message}");
    assert_eq!(server.join().unwrap()[0], format!("CONNECT {MIRROR}:443 HTTP/1.1"));
}

#[test]
fn a_socks_proxy_is_used() {
    let (address, server) = proxy(socks, ok(POEM));
    let variables = [("ALL_PROXY", &*format!("socks5h://{address}"))];
    assert_eq!(fetch(&format!("http://{MIRROR}"), &variables).unwrap(), POEM);
    assert_eq!(server.join().unwrap()[0], "GET /poem.txt HTTP/1.1");
}

#[test]
fn a_socks_proxy_that_fails_is_not_gone_around() {
    let mirror = serve(vec![("/poem.txt", ok(POEM))], false);
    let refusing = TcpListener::bind("127.0.0.1:0").unwrap();
    let variables = [("ALL_PROXY", &*format!("socks5://{}", refusing.local_addr().unwrap()))];
    thread::spawn(move || drop(refusing.accept()));
    let message = fetch(&mirror, &variables).unwrap_err();
    assert!(message.ends_with("(through the proxy in ALL_PROXY)"), "{message}");
    // The mirror has one reply, which is still there.
    assert_eq!(fetch(&mirror, &[]).unwrap(), POEM);
}
