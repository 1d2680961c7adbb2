"""Locust at its fastest: FastHttpUser with no wait. It reports as wrk and hey do."""

from locust import FastHttpUser, events, task


class Visitor(FastHttpUser):
    @task
    def get(self):
        self.client.get("/")


@events.quitting.add_listener
def report(environment, **_):
    total = environment.stats.total
    print(f"Requests/sec: {total.total_rps:.1f}\nFailures: {total.num_failures}")
