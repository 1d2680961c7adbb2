using BotArmy.Protocols.Http.Messages;

namespace BotArmy.Protocols.ServerEvents;

/// <summary>Refuses an event that never ends, which the parser would go on buffering.</summary>
internal sealed class BoundedEventStream(Stream inner) : Stream
{
    private long unfinished;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public void NoteEventEnd() => unfinished = 0;

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        var count = await inner.ReadAsync(buffer, cancellationToken);
        Count(buffer.Span[..count]);
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush()
    {
    }

    /// <summary>A blank line counts as an end too, since the comments that keep a stream alive make no event.</summary>
    private void Count(ReadOnlySpan<byte> read)
    {
        var blank = read.IndexOf("\n\n"u8) is >= 0 and var plain ? plain : read.IndexOf("\n\r\n"u8);
        if (unfinished + (blank < 0 ? read.Length : blank) > Payload.Largest)
        {
            throw new HttpFailureException(Payload.TooLarge);
        }

        unfinished = blank < 0 ? unfinished + read.Length : read.Length - blank;
    }
}
