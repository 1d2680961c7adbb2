"""Makes a stock Django project in a folder, and serves its admin site on loopback, with and without TLS.

Prints the two addresses. Then it answers each line of SQL on its input with the rows as JSON, until the input ends.
"""
import json
import os
import ssl
import subprocess
import sys
import threading

import django
from django.core.management import call_command

folder, password = sys.argv[1:]
os.chdir(folder)
subprocess.run([sys.executable, "-m", "django", "startproject", "shop", "."], check=True)
sys.path.insert(0, folder)
os.environ["DJANGO_SETTINGS_MODULE"] = "shop.settings"
django.setup()

from django.contrib.auth.models import User
from django.contrib.staticfiles.handlers import StaticFilesHandler
from django.core.servers.basehttp import ThreadedWSGIServer, WSGIRequestHandler
from django.core.wsgi import get_wsgi_application
from django.db import connection

call_command("migrate", verbosity=0)
User.objects.create_superuser("boss", "boss@example.com", password)
User.objects.create_user("ann", "ann@example.com")
subprocess.run(
    "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out cert.pem".split(),
    check=True, capture_output=True)

site = StaticFilesHandler(get_wsgi_application())
one_writer = threading.Lock()


class Handler(WSGIRequestHandler):
    def log_message(self, *_):
        pass


class Server(ThreadedWSGIServer):
    request_queue_size = 256

    def handle_error(self, *_):
        pass


def serve(scheme):
    def application(environ, start_response):
        environ["wsgi.url_scheme"] = scheme
        # SQLite refuses a second writer at once.
        with one_writer:
            return site(environ, start_response)

    server = Server(("127.0.0.1", 0), Handler)
    server.set_app(application)
    if scheme == "https":
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        tls.load_cert_chain("cert.pem", "key.pem")
        server.socket = tls.wrap_socket(server.socket, server_side=True, do_handshake_on_connect=False)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"{scheme}://127.0.0.1:{server.server_port}"


print(serve("http"), serve("https"), flush=True)
for statement in sys.stdin:
    with one_writer, connection.cursor() as cursor:
        cursor.execute(statement)
        print(json.dumps([list(row) for row in cursor.fetchall()]), flush=True)
