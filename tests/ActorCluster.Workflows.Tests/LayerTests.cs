using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace ActorCluster.Workflows.Tests;

/// <summary>Holds the direction of references that docs/architecture.md describes.</summary>
public sealed class LayerTests
{
    private const string Prefix = "ActorCluster.";

    private static readonly string[] Order =
    [
        "Networks", "Statistics", "Studies", "Formats", "Analysis", "Sharing", "Jobs", "Cluster", "Results", "Reports",
        "Client", "Workflows", "Server", "Cli",
    ];

    [Fact]
    public void Every_project_has_its_place_and_refers_only_to_earlier_ones()
    {
        var projects = Directory.GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories).Select(NameOf);

        Assert.Equal(Order.Order(), projects.Order());
        Assert.All(Order, project => Assert.Empty(ReferencesOf(project).Except(Order.TakeWhile(other => other != project))));
    }

    [Theory]
    [InlineData("Statistics", "Networks")]
    [InlineData("Analysis", "Formats")]
    [InlineData("Sharing", "Formats")]
    [InlineData("Jobs", "Formats")]
    [InlineData("Jobs", "Analysis")]
    [InlineData("Jobs", "Sharing")]
    [InlineData("Results", "Cluster")]
    [InlineData("Reports", "Cluster")]
    [InlineData("Client", "Cluster")]
    public void A_project_does_not_know_another_even_at_second_hand(string project, string stranger) =>
        Assert.DoesNotContain(stranger, ReferencesOf(project));

    [Fact]
    public void Only_Cluster_knows_Akka()
    {
        var knowing = Order.Where(project =>
            ItemsOf(project, "PackageReference").Any(name => name.StartsWith("Akka", StringComparison.Ordinal))
            || SourcesOf(project).Any(source => File.ReadLines(source).Any(IsUsingAkka)));

        Assert.Equal(["Cluster"], knowing);
    }

    [Theory]
    [InlineData("Networks", false)]
    [InlineData("Statistics", false)]
    [InlineData("Studies", false)]
    [InlineData("Analysis", false)]
    [InlineData("Sharing", false)]
    [InlineData("Jobs", false)]
    [InlineData("Results", true)]
    public void The_inner_projects_touch_no_file_socket_console_or_clock(string project, bool touches)
    {
        var outside = new Regex(
            @"^System\.(IO\.(File|FileInfo|FileStream|Directory|DirectoryInfo|RandomAccess)|Console|Net\..*|Data\..*"
            + @"|TimeProvider|Diagnostics\.(Stopwatch|Process))$");
        using var file = new PEReader(File.OpenRead(Path.Combine(AppContext.BaseDirectory, $"{Prefix}{project}.dll")));
        var metadata = file.GetMetadataReader();

        var used = metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")
            .Where(name => outside.IsMatch(name)).ToList();

        Assert.True(touches == used.Count > 0, $"{project} uses: {string.Join(", ", used)}");
    }

    private static bool IsUsingAkka(string line) => line.StartsWith("using Akka", StringComparison.Ordinal);

    private static string NameOf(string projectFile) => Path.GetFileNameWithoutExtension(projectFile)[Prefix.Length..];

    private static string[] SourcesOf(string project) =>
        Directory.GetFiles(Repository.PathOf($"src/{Prefix}{project}"), "*.cs", SearchOption.AllDirectories);

    private static IEnumerable<string> ItemsOf(string project, string kind) =>
        XDocument.Load(Repository.PathOf($"src/{Prefix}{project}/{Prefix}{project}.csproj")).Descendants(kind)
            .Select(item => (string)item.Attribute("Include"));

    private static IEnumerable<string> ReferencesOf(string project) =>
        ItemsOf(project, "ProjectReference").Select(NameOf).SelectMany(other => ReferencesOf(other).Append(other)).Distinct();
}
