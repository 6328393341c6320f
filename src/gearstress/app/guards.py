"""Who may use the page: this machine's browser, from the page itself."""

from flask import Response, abort, request

LOOPBACK = "127.0.0.1"
LARGEST_UPLOAD_MB, MOST_FILES = 50, 10
_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "frame-ancestors 'none'; form-action 'none'; base-uri 'none'"
)


def refuse_strangers() -> None:
    """A foreign Host is how another site's name gets pointed at this machine."""
    port = request.environ["SERVER_PORT"]
    ours = {f"{name}:{port}".removesuffix(":80") for name in (LOOPBACK, "localhost")}
    host = request.headers.get("Host", "").lower()
    if host not in ours:
        abort(403, f"This page answers only at http://{LOOPBACK}:{port}/.")
    is_foreign = request.headers.get("Origin", f"http://{host}") != f"http://{host}"
    is_from_elsewhere = request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")
    if is_foreign or (is_from_elsewhere and request.path != "/"):  # a link to the page is harmless
        abort(403, "This page takes no request from another site.")


def add_headers(response: Response) -> Response:
    response.headers["Content-Security-Policy"] = _POLICY
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Cache-Control"] = "no-cache"
    return response
