using Akka.Configuration;
using Akka.Persistence.Sql;

namespace ActorCluster.Cluster;

/// <summary>Akka's settings for a local run: actors.conf, and where its store is.</summary>
internal static class ActorConfig
{
    public static Config For(Database database, string overrides)
    {
        var (provider, connection) = database.Journal;
        string plugin = $"{{ provider-name = {Quote(provider)}, connection-string = {Quote(connection)} }}";
        string settings = $"""
            {Embedded.Read("actors.conf")}
            akka.persistence.journal.sql {plugin}
            akka.persistence.snapshot-store.sql {plugin}
            {overrides}
            """;
        return ConfigurationFactory.ParseString(settings).WithFallback(SqlPersistence.DefaultConfiguration);
    }

    /// <summary>A user's text as a HOCON string.</summary>
    public static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    private static string Escape(char letter) =>
        letter is '"' or '\\' || char.IsControl(letter) ? $"\\u{(int)letter:x4}" : letter.ToString();
}
