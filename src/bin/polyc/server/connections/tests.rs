//! Each test talks to a server of its own, on loopback.

use std::io::{Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::pin::Pin;
use std::task::{Context, Poll};
use std::thread;

use axum::body::{Body, Bytes, HttpBody};
use axum::routing::{get, post};
use hyper::body::Frame;
use tokio::runtime::Runtime;
use tokio::sync::{Semaphore, mpsc, oneshot};

use super::*;

const SHORT: Duration = Duration::from_millis(500);
const IMPATIENT: Limits = Limits { connections: 64, request: SHORT, reply: SHORT };
/// Nothing expires, so a connection is closed only to make room.
const SMALL: Limits =
    Limits { connections: 8, request: Duration::from_secs(3600), reply: Duration::from_secs(3600) };
/// A test fails after this long instead of hanging.
const GIVE_UP: Duration = Duration::from_secs(60);
/// More than the operating system's buffers hold.
const LARGE: usize = 32 << 20;

const HALF_A_BODY: &str = "POST /echo HTTP/1.1\r\nContent-Length: 100000\r\n\r\nx";

struct Streamed(mpsc::Receiver<&'static str>);

impl HttpBody for Streamed {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        self.0.poll_recv(context).map(|text| text.map(|text| Ok(Frame::data(text.into()))))
    }
}

struct TestServer {
    address: SocketAddr,
    /// `/work` and `/stream` finish when this is closed.
    gate: Arc<Semaphore>,
    _stop_when_dropped: oneshot::Sender<()>,
}

fn routes(gate: &Arc<Semaphore>) -> Router {
    let work_gate = gate.clone();
    let work = async move |_body: String| {
        let _ = work_gate.acquire().await;
        "worked"
    };
    let stream_gate = gate.clone();
    let stream = async move || {
        let (sender, receiver) = mpsc::channel(1);
        tokio::spawn(async move {
            sender.send("first").await.unwrap();
            let _ = stream_gate.acquire().await;
            sender.send("last").await.unwrap();
        });
        Body::new(Streamed(receiver))
    };
    Router::new()
        .route("/", get(async || "hello"))
        .route("/large", get(async || vec![b'x'; LARGE]))
        .route("/echo", post(async |body: String| body))
        .route("/work", post(work))
        .route("/stream", get(stream))
}

fn runtime() -> Runtime {
    tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap()
}

impl TestServer {
    fn start(limits: Limits) -> Self {
        let runtime = runtime();
        let listener = runtime.block_on(async { listen((Ipv4Addr::LOCALHOST, 0).into()) }).unwrap();
        let address = listener.local_addr().unwrap();
        let gate = Arc::new(Semaphore::new(0));
        runtime.spawn(serve(listener, routes(&gate), limits));
        let (stop, stopped) = oneshot::channel();
        thread::spawn(move || runtime.block_on(stopped));
        Self { address, gate, _stop_when_dropped: stop }
    }

    fn send(&self, text: &str) -> TcpStream {
        let mut socket = TcpStream::connect(self.address).unwrap();
        socket.set_read_timeout(Some(GIVE_UP)).unwrap();
        socket.write_all(text.as_bytes()).unwrap();
        socket
    }

    fn assert_answers(&self) {
        let reply = read_until_closed(self.send("GET / HTTP/1.1\r\nConnection: close\r\n\r\n"));
        assert!(reply.ends_with("hello"), "{reply}");
    }
}

fn read_until_closed(mut socket: TcpStream) -> String {
    let mut text = String::new();
    if let Err(error) = socket.read_to_string(&mut text) {
        assert!(has_hung_up(&error), "the connection stayed open: {error}");
    }
    text
}

fn is_open(mut socket: &TcpStream) -> bool {
    socket.set_read_timeout(Some(SHORT / 10)).unwrap();
    socket.read_to_end(&mut Vec::new()).is_err_and(|error| !has_hung_up(&error))
}

/// Sends a byte now and then, and reads nothing.
fn dribble_until_closed(socket: &mut TcpStream) {
    let start = Instant::now();
    while socket.write_all(b"x").is_ok() {
        assert!(start.elapsed() < GIVE_UP, "the connection stayed open");
        thread::sleep(SHORT / 10);
    }
}

#[test]
fn silent_and_idle_connections_are_closed() {
    let server = TestServer::start(IMPATIENT);
    let silent = server.send("");
    let idle = server.send("GET / HTTP/1.1\r\n\r\n");
    let unread_body = server.send("GET / HTTP/1.1\r\nContent-Length: 9\r\n\r\n");
    assert_eq!(read_until_closed(silent), "");
    assert!(read_until_closed(idle).ends_with("hello"));
    assert!(read_until_closed(unread_body).ends_with("hello"));
}

#[test]
fn dribbled_headers_and_bodies_are_cut_off() {
    let server = TestServer::start(IMPATIENT);
    let chunked = "POST /echo HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\nffff\r\n";
    for start in ["GET / HTTP/1.1\r\nName: ", HALF_A_BODY, chunked] {
        dribble_until_closed(&mut server.send(start));
    }
}

#[test]
fn a_reply_that_is_never_read_is_given_up() {
    let server = TestServer::start(Limits { reply: SHORT, ..SMALL });
    let mut socket = server.send("GET /large HTTP/1.1\r\n\r\n");
    dribble_until_closed(&mut socket);
    assert!(read_until_closed(socket).len() < LARGE);
}

#[test]
fn a_large_reply_arrives_whole_and_the_connection_is_used_again() {
    let server = TestServer::start(SMALL);
    let requests = "GET /large HTTP/1.1\r\n\r\nGET / HTTP/1.1\r\nConnection: close\r\n\r\n";
    let replies = read_until_closed(server.send(requests));
    assert!(replies.len() > LARGE && replies.ends_with("hello"));
}

#[test]
fn long_work_and_a_quiet_stream_outlast_the_limits_and_a_flood() {
    let server = TestServer::start(Limits { connections: 8, ..IMPATIENT });
    let work = server.send("POST /work HTTP/1.1\r\nContent-Length: 1\r\n\r\nx");
    let stream = server.send("GET /stream HTTP/1.1\r\n\r\n");
    let flood: Vec<_> = (0..20).map(|_| server.send("")).collect();
    // These came later, so when they have all gone, the first two have outlasted every limit.
    for silent in flood {
        read_until_closed(silent);
    }
    server.gate.close();
    assert!(read_until_closed(work).ends_with("worked"));
    let streamed = read_until_closed(stream);
    assert!(streamed.contains("first") && streamed.contains("last"), "{streamed}");
}

#[test]
fn a_full_server_makes_room_whatever_it_is_waiting_for() {
    for start in ["", "GET / HT", HALF_A_BODY, "GET / HTTP/1.1\r\n\r\n"] {
        let server = TestServer::start(SMALL);
        let flood: Vec<_> = (0..30).map(|_| server.send(start)).collect();
        server.assert_answers();
        // Which of them are left depends on the order in which their requests were read.
        let open = flood.into_iter().filter(is_open).count();
        assert!(open <= SMALL.connections, "{open} connections stayed open");
    }
    let server = TestServer::start(Limits { connections: 2, ..SMALL });
    let _unread = [0; 3].map(|_| server.send("GET /large HTTP/1.1\r\n\r\n"));
    server.assert_answers();
}

#[test]
fn a_client_that_is_never_idle_gives_way() {
    let server = TestServer::start(Limits { connections: 1, ..SMALL });
    let mut busy = server.send("");
    let asking = thread::spawn(move || {
        let start = Instant::now();
        while busy.write_all(b"GET / HTTP/1.1\r\n\r\n").is_ok() && busy.read(&mut [0; 999]).is_ok()
        {
            assert!(start.elapsed() < GIVE_UP, "the connection stayed open");
        }
    });
    server.assert_answers();
    asking.join().unwrap();
}

#[test]
fn a_flood_displaces_only_its_own_address() {
    let start = Instant::now();
    let later = |milliseconds| start + Duration::from_millis(milliseconds);
    let silent = |since| Some(Wait { awaited: Awaited::Headers, since });
    let pupil = IpAddr::from([192, 0, 2, 1]);
    let flood = IpAddr::from([192, 0, 2, 2]);
    let connections = [
        (pupil, silent(start)),
        (flood, None),
        (flood, silent(later(2010))),
        (flood, silent(later(2000))),
    ];
    assert_eq!(first_to_go(&connections, later(2050)), None);
    assert_eq!(first_to_go(&connections, later(3000)), Some(3));
    assert_eq!(first_to_go(&[(pupil, None)], later(3000)), None);
}
