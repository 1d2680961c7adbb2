namespace BotArmy.Host.Demo.Albums;

/// <summary>The facts of a photo. Its bytes are read and dropped.</summary>
internal sealed record Photo(long Id, long? AlbumId, string Owner, string Caption, long Size, string? FileName);
