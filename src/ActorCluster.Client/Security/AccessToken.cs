namespace ActorCluster.Client;

/// <summary>The nodes' secret, or a user's. It is never an option, since other users can list a command line.</summary>
public static class AccessToken
{
    public const string Variable = "COSTINT_TOKEN";

    /// <summary>Tells a user's token from the nodes' own and from a site's.</summary>
    public const string UserPrefix = "costint-user-";

    /// <summary>
    /// Null if the variable is unset or blank. A secret made from a file often ends in a newline, which is dropped.
    /// </summary>
    public static string? FromEnvironment(Func<string, string?>? read = null) =>
        Clean((read ?? Environment.GetEnvironmentVariable)(Variable));

    private static string? Clean(string? text) => text?.Trim() switch
    {
        null or "" => null,
        var token when token.All(letter => letter is >= ' ' and <= '~') => token,
        _ => throw new InputException(
            $"{Variable} holds a character that a header cannot carry. Use printable ASCII, as 'openssl rand -hex 32' gives."),
    };
}
