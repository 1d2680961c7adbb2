using System.Diagnostics.CodeAnalysis;
using System.Management.Automation.Internal;
using BotArmy.Scripting.Suspending;
using BotArmy.Scripting.Suspending.Waits;

namespace BotArmy;

/// <summary>The running bot, which a script sees as $Bot.</summary>
[Suspends]
public sealed class ScriptBot
{
    private static readonly BotLocal<ScriptBot> Local = new(static bot => new ScriptBot(bot));

    private readonly IBot bot;

    private ScriptBot(IBot bot) => this.bot = bot;

    /// <summary>The same number as $Context.Id, and of the same type: an int where it fits.</summary>
    public object Id => field ??= bot.Id <= int.MaxValue ? (object)(int)bot.Id : bot.Id;

    /// <summary>The bot's own draws, which the run's seed fixes. Get-Random takes from them too.</summary>
    public Random Random => bot.Random;

    /// <summary>Sends requests with the bot's cookies, connections and default headers.</summary>
    public BotHttp Http => field ??= new BotHttp(bot);

    /// <summary>The bot's own fields, which go on each of its lines in the log from then on.</summary>
    public Hashtable LogFields => Core.Scripts.LogFields.Of(bot).Values;

    /// <summary>Writes a line to the console and the log, marked with the bot.</summary>
    public void Log(object? message) => bot.Write(OutputKind.Log, LanguagePrimitives.ConvertTo<string>(message));

    /// <summary>Waits for a task without holding a worker, and gives its result, if it has one.</summary>
    /// <param name="task">A Task or a ValueTask.</param>
    [SuppressMessage("Performance", "CA1822", Justification = "Scripts call it on $Bot.")]
    public object? Await(object? task) => ScriptWaits.Run(() => TaskWait.For(task)) is { } ended
        ? ended.GetResult()
        : AutomationNull.Value;

    public override string ToString() => $"bot {bot.Id}";

    internal static ScriptBot Of(IBot bot) => Local.Of(bot);
}
