using BotArmy.Formats.Graphs.Common;
using BotArmy.Formats.Graphs.Gdf;
using BotArmy.Formats.Graphs.GraphML;
using BotArmy.Formats.Text;

namespace BotArmy.Formats.Graphs;

/// <summary>Reads GraphML or GDF, whichever the content is, until it is cancelled.</summary>
public static class GraphReader
{
    public static Graph Read(string path, GraphReadOptions options, CancellationToken cancellation)
    {
        using var reader = TextFile.Open(path, GraphMLReader.DeclaredCodePage);
        TextFile.WarnOfGuess(reader, path, options.OnWarning);
        return Read(reader, new GraphImport(path, options, cancellation));
    }

    internal static Graph Read(TextReader reader, GraphImport import)
    {
        // XML allows nothing before its declaration, but a pasted text often has a blank line there.
        var blankLines = 0;
        while (reader.Peek() is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
        {
            blankLines += reader.Read() == '\n' ? 1 : 0;
        }

        if (reader.Peek() < 0)
        {
            throw import.Fault("it is empty. Export the graph again.");
        }

        if (reader.Peek() == '<')
        {
            GraphMLReader.Read(reader, blankLines, import);
        }
        else
        {
            GdfReader.Read(reader, blankLines, import);
        }

        return import.Finish();
    }
}
