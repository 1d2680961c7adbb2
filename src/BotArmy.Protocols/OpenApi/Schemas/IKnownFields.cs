namespace BotArmy.Protocols.OpenApi.Schemas;

/// <summary>The fields of a request that are not left to chance, such as the id of a thing that the bot made.</summary>
internal interface IKnownFields
{
    /// <summary>Whether a property at the top of the body is sent even if it is optional.</summary>
    bool IsNeeded(string name);

    /// <returns>The value, or one of the marks of <see cref="ValueMaker"/>.</returns>
    object? ValueOf(string name, int depth);
}
