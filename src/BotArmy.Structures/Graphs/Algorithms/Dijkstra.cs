using System.Buffers;
using System.Runtime.CompilerServices;
using BotArmy.Structures.Graphs.Storage;
using BotArmy.Structures.Queues;

namespace BotArmy.Structures.Graphs.Algorithms;

/// <summary>One half of Dijkstra's search, which runs from both ends until the halves meet.</summary>
internal sealed class Dijkstra : IDisposable
{
    // By node slot: the least distance so far, and the edge that gave it, which is stale while that is infinite.
    private readonly double[] distances;
    private readonly int[] edges;
    private readonly StablePriorityQueue<int> frontier = new();
    private readonly GraphStore store;
    private readonly Func<int, List<int>> edgesOf;

    private Dijkstra(GraphStore store, int origin, Func<int, List<int>> edgesOf)
    {
        this.store = store;
        this.edgesOf = edgesOf;
        distances = ArrayPool<double>.Shared.Rent(store.NodeCapacity);
        edges = ArrayPool<int>.Shared.Rent(store.NodeCapacity);
        Array.Fill(distances, double.PositiveInfinity, 0, store.NodeCapacity);
        distances[origin] = 0;
        edges[origin] = -1;
        frontier.Push(origin, 0);
    }

    private double Radius => frontier.TryPeek(out _, out var distance) ? distance : double.PositiveInfinity;

    public static GraphPath? Find(GraphStore store, string from, string to)
    {
        var start = store.FindNode(from);
        var end = store.FindNode(to);
        RefuseInvalidWeights(store);
        using var forward = new Dijkstra(store, start, store.Outgoing);
        using var backward = new Dijkstra(store, end, store.Incoming);
        var meeting = (Weight: start == end ? 0 : double.PositiveInfinity, Node: start);
        while (forward.Radius + backward.Radius < meeting.Weight)
        {
            var (half, other) = forward.frontier.Count <= backward.frontier.Count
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
        ArrayPool<double>.Shared.Return(distances);
        ArrayPool<int>.Shared.Return(edges);
    }

    private static void RefuseInvalidWeights(GraphStore store)
    {
        if (store.HasInvalidWeight)
        {
            var edge = store.Edge(store.EdgeSlots.First(slot => store.EdgeAt(slot).HasInvalidWeight));
            throw new InvalidStructureOperationException(
                $"Edge {edge} has weight {UserValue.Text(edge.Weight)}, and a shortest path allows no weight that is "
                + "negative or NaN. Change the weights with MapWeights, or leave such edges out with FilterEdges.");
        }
    }

    // A search is over before the runtime would get round to optimizing it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(Dijkstra other, ref (double Weight, int Node) meeting)
    {
        frontier.TryPop(out var node, out var distance);
        if (distance > distances[node])
        {
            return;
        }

        foreach (var slot in edgesOf(node))
        {
            var edge = store.EdgeAt(slot);
            var next = edge.Opposite(node);
            var total = distance + edge.Weight;
            if (total < distances[next])
            {
                distances[next] = total;
                edges[next] = slot;
                frontier.Push(next, total);
                if (total + other.distances[next] < meeting.Weight)
                {
                    meeting = (total + other.distances[next], next);
                }
            }
        }
    }

    /// <summary>Each edge from a node back to the origin, with the node that it leads to.</summary>
    private IEnumerable<(int Node, int Edge)> WayBack(int node)
    {
        while (edges[node] is >= 0 and var edge)
        {
            node = store.EdgeAt(edge).Opposite(node);
            yield return (node, edge);
        }
    }
}
