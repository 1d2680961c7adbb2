namespace BotArmy.Features.Walks;

/// <summary>A node of a model, with all that its data says about walking it.</summary>
public sealed class WalkState
{
    private const string ValuesPrefix = "values.";

    private readonly (string Name, object?[] Values)[] samples;

    public WalkState(GraphNode node)
    {
        var data = new ModelData(node.Data, $"the state '{node.Id}'");
        Id = node.Id;
        Label = data.Label;
        Method = data.Text("method")?.ToUpperInvariant();
        Uri = data.Text("uri");
        IsMarkedStart = data.Flag("start");
        IsMarkedEnd = data.Flag("end");
        Stops = data.Amount("stops");
        samples =
        [
            .. data.Names.Where(name => name.StartsWith(ValuesPrefix, StringComparison.OrdinalIgnoreCase))
                .Select(name => (Name: name[ValuesPrefix.Length..], Values: data.List(name)))
                .Where(sample => sample.Values.Length > 0),
        ];
        if (samples.Select(sample => sample.Name).FirstOrDefault(ContextKeys.IsReserved) is { } reserved)
        {
            throw new BotArmyException(
                ErrorId.ReservedKey,
                $"The state '{Id}' has values for '{reserved}', which is a reserved context key (Id, Tree, StartTime). "
                + "Give the placeholder another name.");
        }
    }

    public string Id { get; }

    public string? Label { get; }

    /// <summary>What people call it. An id from a drawing, such as n12, means nothing to them.</summary>
    public string Name => Label ?? Id;

    public string? Method { get; }

    public string? Uri { get; }

    public bool IsRequest => Method is not null && Uri is not null;

    /// <summary>Whether it is a request that changes nothing, and so may be sent without being asked for.</summary>
    public bool IsSafeRequest => IsRequest && Method is "GET" or "HEAD";

    public bool IsMarkedStart { get; }

    public bool IsMarkedEnd { get; }

    /// <summary>The weight of ending here, beside the weights of the edges that leave.</summary>
    public double Stops { get; }

    /// <summary>
    /// Puts sampled values into the context. One draw serves all lists, so rows of them stay together.
    /// </summary>
    public void Sample(IChannel channel)
    {
        var point = samples.Length == 0 ? 0 : channel.Draws.NextDouble();
        foreach (var (name, values) in samples)
        {
            channel.Bot.Context[name] = values[(int)(point * values.Length)];
        }
    }

    /// <summary>The plain data that reads as this state again.</summary>
    public Hashtable ToData()
    {
        var data = ModelData.Table(
            ("label", Label),
            ("method", Method),
            ("uri", Uri),
            ("start", IsMarkedStart ? true : null),
            ("end", IsMarkedEnd ? true : null),
            ("stops", Stops > 0 ? Stops : null));
        foreach (var (name, values) in samples)
        {
            data[ValuesPrefix + name] = values;
        }

        return data;
    }
}
