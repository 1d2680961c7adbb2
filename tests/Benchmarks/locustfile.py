"""Locust at its fastest: FastHttpUser with no wait. It reports as wrk and hey do."""

import gevent
from locust import FastHttpUser, events, task


class Visitor(FastHttpUser):
    @task
    def get(self):
        self.client.get("/")


@events.init_command_line_parser.add_listener
def add_options(parser):
    parser.add_argument("--warm-up", type=int, default=0, help="Seconds to leave out of the report")


@events.test_start.add_listener
def forget_warm_up(environment, **_):
    gevent.spawn_later(environment.parsed_options.warm_up, environment.stats.reset_all)


@events.quitting.add_listener
def report(environment, **_):
    total = environment.stats.total
    print(f"Requests/sec: {total.total_rps:.1f}\nFailures: {total.num_failures}")
