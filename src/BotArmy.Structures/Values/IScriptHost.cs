using System.Security;

namespace BotArmy.Structures.Values;

/// <summary>What a scripting language must explain about its values, so that the structures need not know it.</summary>
public interface IScriptHost
{
    /// <summary>The value inside the language's wrapper, or the value itself.</summary>
    object? Unwrap(object? value);

    /// <summary>Unwraps, and copies one of the language's own records as a dictionary. It runs no script.</summary>
    object? Plain(object? value);

    /// <returns>Null unless the value is a credential.</returns>
    SecureString? PasswordOf(object? value);

    /// <returns>Null unless the value is one of the language's own records.</returns>
    IEnumerable<KeyValuePair<string, object?>>? Members(object value);

    /// <summary>Lets a callback that was made from a script find its argument where scripts look for it.</summary>
    Func<T, TResult> Adapt<T, TResult>(Func<T, TResult> callback);

    /// <summary>Makes this the host of the process.</summary>
    static void Install(IScriptHost host) => UserValue.Host = host;
}
