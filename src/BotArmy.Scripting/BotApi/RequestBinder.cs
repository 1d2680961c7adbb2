using BotArmy.Protocols.Http.Templates;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy.Scripting.BotApi;

/// <summary>Binds the calls of Invoke-BotRequest whose arguments need no conversion.</summary>
internal sealed class RequestBinder : IWaitBinder
{
    public IWait? Bind(Dictionary<string, object?> parameters)
    {
        if (UserValue.Unwrap(parameters.GetValueOrDefault("Uri")) is not string { Length: > 0 } uri
            || CurrentAction.Channel is not { } channel)
        {
            return null;
        }

        RequestSettings? settings = new(uri);
        string? step = null;
        foreach (var (name, value) in parameters)
        {
            step = name == "Name" ? UserValue.Unwrap(value) as string : step;
            settings = settings is null ? null : With(settings, name, UserValue.Unwrap(value));
        }

        try
        {
            return settings is null
                ? null
                : new RequestWait(ScriptRequests.Prepare(channel.Bot, settings, step), channel);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The cmdlet meets the same fault, and makes an error record of it.
            return null;
        }
    }

    private static RequestSettings? With(RequestSettings settings, string name, object? value) => (name, value) switch
    {
        ("Uri" or "Name", string) => settings,
        ("Method", string method) => settings with { Method = method },
        ("ContentType", string type) => settings with { ContentType = type },
        ("Headers", IDictionary headers) => settings with { Headers = headers },
        ("Form", IDictionary form) => settings with { Form = form },
        ("Body", string or byte[]) => settings with { Body = value },
        ("Json", string or IDictionary) => settings with { Json = value },
        _ => null,
    };
}
