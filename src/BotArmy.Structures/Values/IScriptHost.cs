namespace BotArmy.Structures.Values;

/// <summary>What a scripting language must explain about its values, so that the structures need not know it.</summary>
internal interface IScriptHost
{
    /// <summary>The value inside the language's wrapper, or the value itself.</summary>
    object? Unwrap(object? value);

    /// <returns>Null unless the value is one of the language's own records.</returns>
    IEnumerable<KeyValuePair<string, object?>>? Members(object value);

    /// <summary>Lets a callback that was made from a script find its argument where scripts look for it.</summary>
    Func<T, TResult> Adapt<T, TResult>(Func<T, TResult> callback);
}
