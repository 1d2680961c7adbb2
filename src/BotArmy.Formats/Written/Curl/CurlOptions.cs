namespace BotArmy.Formats.Written.Curl;

/// <summary>Reads curl's options, each by its long name.</summary>
internal static class CurlOptions
{
    private static readonly Dictionary<char, string> Short = (
        "X=request H=header d=data F=form b=cookie u=user A=user-agent e=referer G=get I=head T=upload-file "
        + "m=max-time k=insecure x=proxy E=cert s=silent S=show-error v=verbose i=include L=location g=globoff "
        + "o=output O=remote-name f=fail w=write-out c=cookie-jar D=dump-header r=range U=proxy-user K=config")
        .Split(' ').ToDictionary(pair => pair[0], pair => pair[2..]);

    private static readonly HashSet<string> WithValue =
    [
        .. ("request header data data-raw data-binary data-ascii data-urlencode json form form-string cookie user "
            + "user-agent referer upload-file max-time url oauth2-bearer proxy cert key cacert output write-out "
            + "cookie-jar dump-header range proxy-user config resolve connect-to connect-timeout retry max-redirs "
            + "url-query aws-sigv4 unix-socket").Split(' '),
    ];

    /// <returns>An address is the value of the option "url".</returns>
    public static IEnumerable<(string Name, string Value)> In(string place, IEnumerable<string> words)
    {
        var rest = new Queue<string>(words);
        while (rest.TryDequeue(out var word))
        {
            if (word is ['-', '-', .. var name])
            {
                yield return (name, WithValue.Contains(name) ? Next(word) : "");
            }
            else if (word is not ['-', _, ..])
            {
                yield return ("url", word);
            }

            // Letters may be joined, and the value may follow its letter at once: -sXPOST.
            for (var at = 1; word is ['-', not '-', ..] && at < word.Length; at++)
            {
                var option = Short.GetValueOrDefault(word[at], word[at].ToString());
                var takesValue = WithValue.Contains(option);
                yield return (option, !takesValue ? "" : at + 1 < word.Length ? word[(at + 1)..] : Next(word));
                at = takesValue ? word.Length : at;
            }
        }

        string Next(string option) => rest.TryDequeue(out var value)
            ? value
            : throw new BotArmyException(ErrorId.InvalidArgument, $"At {place}, {option} has no value.");
    }
}
