//! Accepts connections, closes the idle and the slow, and bounds their number.
//!
//! `axum::serve` does none of this. Time limits alone would not do either, as silent connections can
//! be opened faster than they expire. So a full server makes room for a newcomer by closing a
//! connection that is keeping it waiting. It never closes one that it is working for.

mod clock;
#[cfg(test)]
mod tests;
mod timed;

use std::collections::HashMap;
use std::convert::Infallible;
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use axum::Router;
use axum::http::{HeaderValue, Request, header};
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::TokioIo;
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpSocket, TcpStream};
use tokio::task::JoinHandle;
use tokio::time::{sleep, timeout};

use clock::{Awaited, Clock, Wait};
use timed::{ReplyBody, RequestBody, TimedSocket};

/// How many newcomers the operating system holds until they are accepted.
const BACKLOG: u32 = 1024;
/// How often the server looks for connections that have run out of time.
const SWEEP_INTERVAL: Duration = Duration::from_millis(250);
/// How often a full server looks for room.
const ROOM_CHECK_INTERVAL: Duration = Duration::from_millis(10);

#[derive(Clone, Copy)]
pub(super) struct Limits {
    connections: usize,
    /// How long the server waits for a request's headers, and then for its body.
    request: Duration,
    /// How long it waits for a reply to be read.
    reply: Duration,
}

impl Limits {
    /// A browser opens up to six connections. There is no limit for one address, because a whole
    /// class may share one.
    pub(super) const CLASSROOM: Self =
        Self { connections: 512, request: Duration::from_secs(10), reply: Duration::from_secs(20) };

    fn deadline(&self, wait: Wait) -> Instant {
        match wait.awaited {
            Awaited::Headers | Awaited::Body => wait.since + self.request,
            Awaited::Reader => wait.since + self.reply,
        }
    }
}

/// When a connection may be closed to make room. Until then, its bytes may well be on their way.
fn end_of_grace(wait: Wait) -> Instant {
    match wait.awaited {
        Awaited::Headers => wait.since + Duration::from_millis(250),
        Awaited::Body | Awaited::Reader => wait.since + Duration::from_millis(500),
    }
}

pub(super) fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4()? } else { TcpSocket::new_v6()? };
    // This lets a server start again at once. On Windows it would let two servers share a port.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(BACKLOG)
}

/// Serves until the process ends.
pub(super) async fn serve(listener: TcpListener, router: Router, limits: Limits) {
    let mut server = Server { router, limits, open: Vec::new(), is_full: Arc::default() };
    loop {
        let accepted = timeout(SWEEP_INTERVAL, listener.accept()).await;
        server.sweep();
        match accepted {
            Ok(Ok((socket, client))) => {
                while server.open.len() >= limits.connections {
                    server.make_room().await;
                }
                server.admit(socket, client.ip());
            }
            Ok(Err(error)) if has_hung_up(&error) => {}
            // The process has run out of file descriptors or of memory, so it is full already.
            Ok(Err(_)) => server.make_room().await,
            Err(_nobody_came) => server.is_full.store(false, Ordering::Relaxed),
        }
    }
}

fn has_hung_up(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::ConnectionAborted | io::ErrorKind::ConnectionReset)
}

struct Connection {
    client: IpAddr,
    clock: Clock,
    /// It owns the socket, so aborting it closes the connection.
    task: JoinHandle<()>,
}

struct Server {
    router: Router,
    limits: Limits,
    open: Vec<Connection>,
    /// Whether a newcomer is waiting for room.
    is_full: Arc<AtomicBool>,
}

impl Server {
    fn admit(&mut self, socket: TcpStream, client: IpAddr) {
        self.is_full.store(false, Ordering::Relaxed);
        let clock = Clock::default();
        clock.start(Awaited::Headers, Instant::now());
        let socket = TimedSocket { socket, clock: clock.clone() };
        let task = tokio::spawn(answer_requests(socket, self.router.clone(), self.is_full.clone()));
        self.open.push(Connection { client, clock, task });
    }

    /// Closes the connections that have run out of time, and forgets those that have ended.
    fn sweep(&mut self) {
        let now = Instant::now();
        for connection in &self.open {
            if connection.clock.wait().is_some_and(|wait| self.limits.deadline(wait) <= now) {
                connection.task.abort();
            }
        }
        self.open.retain(|connection| !connection.task.is_finished());
    }

    /// Closes one connection, or waits a moment if none can be spared.
    async fn make_room(&mut self) {
        let waits: Vec<_> = self.open.iter().map(|open| (open.client, open.clock.wait())).collect();
        if let Some(index) = first_to_go(&waits, Instant::now()) {
            let connection = self.open.swap_remove(index);
            connection.task.abort();
            // Its file descriptor is free only once the task has ended.
            let _ = connection.task.await;
        } else {
            self.is_full.store(true, Ordering::Relaxed);
            sleep(ROOM_CHECK_INTERVAL).await;
            self.sweep();
        }
    }
}

/// Picks the connection to close. It comes from the address with the most waiting connections, so a
/// flood from one computer displaces only itself, and is the one longest past its grace.
fn first_to_go(connections: &[(IpAddr, Option<Wait>)], now: Instant) -> Option<usize> {
    // For each address, this holds the end of grace and the index of each waiting connection.
    let mut waiting: HashMap<IpAddr, Vec<(Instant, usize)>> = HashMap::new();
    for (index, &(client, wait)) in connections.iter().enumerate() {
        if let Some(wait) = wait {
            waiting.entry(client).or_default().push((end_of_grace(wait), index));
        }
    }
    let most = waiting.values().map(Vec::len).max()?;
    let busiest_addresses = waiting.into_values().filter(|own| own.len() == most);
    let (earliest_end, index) = busiest_addresses.flatten().min()?;
    if earliest_end <= now { Some(index) } else { None }
}

/// Answers the requests of one connection.
async fn answer_requests(socket: TimedSocket, router: Router, is_full: Arc<AtomicBool>) {
    let routes = TowerToHyperService::new(router);
    let clock = socket.clock.clone();
    let answer = service_fn(move |request: Request<Incoming>| {
        let clock = clock.clone();
        let is_full = is_full.clone();
        clock.stop(Awaited::Headers, Instant::now());
        let reply = routes.call(request.map(|body| RequestBody { body, clock: clock.clone() }));
        async move {
            let mut reply = reply.await?;
            // Otherwise clients that are never idle would keep their places for ever.
            if is_full.load(Ordering::Relaxed) {
                reply.headers_mut().insert(header::CONNECTION, HeaderValue::from_static("close"));
            }
            Ok::<_, Infallible>(reply.map(|body| ReplyBody { body, clock }))
        }
    });
    // An error here means that the client has gone or does not speak HTTP, so nobody can be told.
    let _ = http1::Builder::new().serve_connection(TokioIo::new(socket), answer).await;
}
