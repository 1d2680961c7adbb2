"""Locust at its fastest, which is FastHttpUser. It reports as wrk and hey do."""

import re
import time
from urllib.parse import urlencode

import gevent
from locust import FastHttpUser, events, task


class Visitor(FastHttpUser):
    @task
    def get(self):
        self.client.get("/")


class Reader(FastHttpUser):
    @task
    def get(self):
        assert self.client.get("/list").json()["next"] == "abc"


class Shopper(FastHttpUser):
    @task
    def shop(self):
        token = self.client.post("/login", json={"user": f"bot{id(self)}"}).json()["token"]
        headers = {"Authorization": f"Bearer {token}"}
        assert self.client.post("/orders", json={"item": 7}, headers=headers).json()["state"] == "paid"
        gevent.sleep(self.environment.parsed_options.think)


class Clerk(FastHttpUser):
    """Takes a form's action and values from its page with lxml, which is Python's fastest parser, and posts it."""

    def read(self, page):
        import lxml.html
        form = next(form for form in lxml.html.fromstring(page).forms if "note" in form.fields)
        return form.action, dict(form.form_values())

    @task
    def submit(self):
        action, values = self.read(self.client.get("/form.html").text)
        assert values["csrf"] == "token"
        body = urlencode(values | {"note": "Hello"})
        self.client.post(action, body, headers={"Content-Type": "application/x-www-form-urlencoded"})


class SoupClerk(Clerk):
    """The same with Beautiful Soup, on lxml."""

    def read(self, page):
        from bs4 import BeautifulSoup
        form = BeautifulSoup(page, "lxml").find("textarea", attrs={"name": "note"}).find_parent("form")
        return form["action"], {field["name"]: field.get("value", "") for field in form.find_all("input")}


window = {}


def peak_kilobytes():
    """getrusage would give the peak of the process that started this one, if that is higher."""
    with open("/proc/self/status") as status:
        return int(re.search(r"VmHWM:\s*(\d+)", status.read())[1])


@events.init_command_line_parser.add_listener
def add_options(parser):
    parser.add_argument("--warm-up", type=int, default=0, help="Seconds to leave out of the report")
    parser.add_argument("--think", type=int, default=0, help="Seconds that a shopper thinks")


@events.test_start.add_listener
def forget_warm_up(environment, **_):
    def begin():
        environment.stats.reset_all()
        window["cpu"] = time.process_time()

    window["memory"] = peak_kilobytes()
    gevent.spawn_later(environment.parsed_options.warm_up, begin)


@events.test_stopping.add_listener
def end_window(**_):
    window.setdefault("used", time.process_time() - window["cpu"])


@events.quitting.add_listener
def report(environment, **_):
    total = environment.stats.total
    grown = peak_kilobytes() - window["memory"]
    print(f"Requests/sec: {total.total_rps:.1f}\nFailures: {total.num_failures + len(environment.runner.exceptions)}")
    print(f"Requests: {total.num_requests}\nCPU seconds: {window['used']:.3f}\nKB: {grown}")
