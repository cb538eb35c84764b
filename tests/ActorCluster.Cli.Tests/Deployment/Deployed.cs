using System.Text.Json;
using ActorCluster.Networks;
using ActorCluster.Reports;

namespace ActorCluster.Cli.Tests;

/// <summary>What the tests of every way to deploy share. They start many processes, so they run one after another.</summary>
[CollectionDefinition(nameof(Deployed))]
public sealed class Deployed
{
    /// <summary>The time that a node may need to hand over and leave.</summary>
    internal const int SecondsToLeave = 45;

    /// <summary>The arguments of one of the Dockerfile's instructions, from its last stage.</summary>
    internal static string Image(string instruction) =>
        File.ReadLines(Repository.PathOf("deploy/Dockerfile"))
            .Last(line => line.StartsWith(instruction + " ", StringComparison.Ordinal))[(instruction.Length + 1)..];

    /// <summary>The image's entry point, with this build in place of the one in the image.</summary>
    internal static string[] EntryPoint()
    {
        string published = $"{Image("RUN dotnet publish").Split(' ')[^1]}/{Path.GetFileName(Costint.Assembly)}";
        return [.. JsonSerializer.Deserialize<string[]>(Image("ENTRYPOINT"))
            .Select(word => word == published ? Costint.Assembly : word)];
    }

    internal static void NeedsPostgres() => Needs.That(Postgres.Programs is not null, "PostgreSQL's server is not installed");

    /// <summary>Makes the database that the postgres image would make from its variables.</summary>
    internal static void SetUpAsImage(Postgres server, Func<string, string> variable)
    {
        using var connection = new Npgsql.NpgsqlConnection(server.NewDatabase() + ";Pooling=false");
        connection.Open();
        Assert.Equal(connection.UserName, variable("POSTGRES_USER"));
        new Npgsql.NpgsqlCommand($"CREATE DATABASE {variable("POSTGRES_DB")}", connection).ExecuteNonQuery();
    }

    internal static string Study(TempFolder folder)
    {
        SimulatedStudy.Write(folder["study"], new SimulationOptions { Subjects = 4, Conditions = 2, Regions = 20 });
        return folder["study/study.csv"];
    }

    internal static void Until(Func<bool> holds, params ChildProcess[] running)
    {
        for (var deadline = DateTime.UtcNow.AddMinutes(4); !holds(); Thread.Sleep(500))
        {
            Assert.True(
                DateTime.UtcNow < deadline && !running.Any(process => process.HasExited),
                string.Join("\n\n", running.Select(process => process.Said)));
        }
    }

    /// <summary>Akka names its transport in the address that it logs.</summary>
    internal static void AssertRemotingUsesTls(ChildProcess node) =>
        Assert.Contains("akka.ssl.tcp://", node.Said, StringComparison.Ordinal);

    /// <summary>The nodes are one cluster of three, which needs its token and gives the bytes of a local run.</summary>
    internal static void AssertServes(string server, string token, params string[] options)
    {
        using var folder = new TempFolder();
        Outcome Client(string secret, params string[] arguments)
        {
            using var client = Costint.Start(
                [.. arguments, "--server", server, .. options], new Dictionary<string, string> { ["COSTINT_TOKEN"] = secret });
            return client.Wait();
        }

        Until(() => Client(token, "status").Succeeded().Output.Split('\n')
            .Count(line => line.Contains(" Up ", StringComparison.Ordinal)) == 3);
        Assert.Contains("token", Client("wrong", "status").Error, StringComparison.OrdinalIgnoreCase);
        string study = Study(folder);
        Client(token, "run", study, "--out", folder["remote"]).Succeeded();
        Costint.Run("run", study, "--out", folder["local"]).Succeeded();
        Assert.Equal(File.ReadAllText(folder["local/integrals.csv"]), File.ReadAllText(folder["remote/integrals.csv"]));
    }
}
