using BotArmy.Core.Text;
using BotArmy.Engine.Load;
using BotArmy.Engine.Metrics;

namespace BotArmy.Cluster.Armies;

/// <summary>Counts the load that lost servers should have made, from their last reports on.</summary>
internal sealed class Losses(LoadPlan load, long seed, Ledger ledger)
{
    /// <summary>Counts what the server has not reported, up to an instant.</summary>
    public void Count(string server, Participant lost, LoadAssignment assignment, TimeSpan until)
    {
        var from = lost.ReportedTo;
        if ((until = Clock.Earlier(until, load.Duration)) <= from)
        {
            return;
        }

        lost.ReportedTo = until;
        if (load.IsOpen)
        {
            var index = assignment.IndexOf(server);
            AddArrivals(DueBefore(until).Where((due, place) => due > from && assignment.OwnerOf(place, due) == index)
                .LongCount());
        }
        else if (lost.Bots * (until - from).TotalSeconds is > 0 and var seconds)
        {
            ledger.Add(new Measurements { Lag = new(seconds, 0, 0, seconds) });
        }
    }

    /// <summary>An arrival that no server has told of is lost too, as when its new owner heard of it late.</summary>
    public void CountTheRest(TimeSpan loadEnded) =>
        AddArrivals(load.IsOpen ? DueBefore(loadEnded).LongCount() - ledger.CountArrivals() : 0);

    public string Describe(Participant lost, bool isReplaced)
    {
        var since = Figures.Elapsed(lost.ReportedTo);
        var missing = load.IsOpen ? $"its share of the arrivals from {since} until then"
            : $"what its {Figures.Count(lost.Bots, "bot")} did after {since}";
        return $"The server {lost.Address} was lost, and given up {Figures.Elapsed(ledger.Elapsed)} into the run. "
            + $"This result lacks {missing}.{(isReplaced ? " The others took over its share." : "")}";
    }

    private IEnumerable<TimeSpan> DueBefore(TimeSpan instant) => load.Arrivals(seed).TakeWhile(due => due < instant);

    private void AddArrivals(long count)
    {
        if (count > 0)
        {
            ledger.Add(new Measurements { Dropped = count, LostArrivals = count });
        }
    }
}
