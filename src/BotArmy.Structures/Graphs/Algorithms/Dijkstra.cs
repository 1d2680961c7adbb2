using System.Buffers;
using System.Runtime.CompilerServices;
using BotArmy.Structures.Graphs.Storage;
using BotArmy.Structures.Queues;

namespace BotArmy.Structures.Graphs.Algorithms;

/// <summary>One half of Dijkstra's search, which runs from both ends until the halves meet.</summary>
internal sealed class Dijkstra : IDisposable
{
    // By node slot: the least distance so far, and the edge that gave it, which is stale while that is infinite.
    private readonly double[] _distances;
    private readonly int[] _edges;
    private readonly StablePriorityQueue<int> _frontier = new();
    private readonly GraphStore _store;
    private readonly Func<int, List<int>> _edgesOf;

    private Dijkstra(GraphStore store, int origin, Func<int, List<int>> edgesOf)
    {
        this.store = store;
        this.edgesOf = edgesOf;
        _distances = ArrayPool<double>.Shared.Rent(store.NodeCapacity);
        _edges = ArrayPool<int>.Shared.Rent(store.NodeCapacity);
        Array.Fill(_distances, double.PositiveInfinity, 0, store.NodeCapacity);
        _distances[origin] = 0;
        _edges[origin] = -1;
        _frontier.Push(origin, 0);
    }

    private double Radius => _frontier.TryPeek(out _, out var distance) ? distance : double.PositiveInfinity;

    public static GraphPath? Find(GraphStore store, string from, string to)
    {
        var start = store.FindNode(from);
        var end = store.FindNode(to);
        RefuseUnmeasurable(store);
        using var forward = new Dijkstra(store, start, store.Leaving);
        using var backward = new Dijkstra(store, end, store.Arriving);
        var meeting = (Weight: start == end ? 0 : double.PositiveInfinity, Node: start);
        while (forward.Radius + backward.Radius < meeting.Weight)
        {
            var (half, other) = forward._frontier.Count <= backward._frontier.Count
                ? (forward, backward)
                : (backward, forward);
            half.Advance(other, ref meeting);
        }

        if (double.IsInfinity(meeting.Weight))
        {
            return null;
        }

        var before = forward.WayBack(meeting.Node).Reverse().ToList();
        var after = backward.WayBack(meeting.Node);
        return new GraphPath(
            [.. before.Concat(after.Prepend((Node: meeting.Node, Edge: -1))).Select(step => store.IdOf(step.Node))],
            [.. before.Concat(after).Select(step => store.Edge(step.Edge))]);
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(_distances);
        ArrayPool<int>.Shared.Return(_edges);
    }

    private static void RefuseUnmeasurable(GraphStore store)
    {
        if (store.HasUnmeasurableEdge)
        {
            var edge = store.Edge(store.EdgeSlots.First(slot => store.EdgeAt(slot).IsUnmeasurable));
            throw new InvalidStructureOperationException(
                $"Edge {edge} has weight {UserValue.Text(edge.Weight)}, and a shortest path allows no weight that is "
                + "negative or NaN. Change the weights with MapWeights, or leave such edges out with FilterEdges.");
        }
    }

    // A search is over before the runtime would get round to optimizing it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(Dijkstra other, ref (double Weight, int Node) meeting)
    {
        _frontier.TryPop(out var node, out var distance);
        if (distance > _distances[node])
        {
            return;
        }

        foreach (var slot in _edgesOf(node))
        {
            var edge = _store.EdgeAt(slot);
            var next = edge.Opposite(node);
            var total = distance + edge.Weight;
            if (total < _distances[next])
            {
                _distances[next] = total;
                _edges[next] = slot;
                _frontier.Push(next, total);
                if (total + other._distances[next] < meeting.Weight)
                {
                    meeting = (total + other._distances[next], next);
                }
            }
        }
    }

    /// <summary>Each edge from a node back to the origin, with the node that it leads to.</summary>
    private IEnumerable<(int Node, int Edge)> WayBack(int node)
    {
        while (_edges[node] is >= 0 and var edge)
        {
            node = _store.EdgeAt(edge).Opposite(node);
            yield return (node, edge);
        }
    }
}
