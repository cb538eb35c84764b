using System.IO.Compression;
using ActorCluster.Statistics;
using ActorCluster.Workflows;
using Microsoft.Data.Sqlite;

namespace ActorCluster.Cli.Tests;

/// <summary>Nothing is replaced or left out in silence, and no mishap of one site blocks the others.</summary>
public sealed class HubMishapTests(TestHub hub) : IClassFixture<TestHub>
{
    [Fact]
    public async Task An_invitation_that_is_used_from_a_second_folder_replaces_nothing_unasked()
    {
        using var study = await hub.OpenAsync("A,B");
        Task<bool> SecondAsync(bool replace = false) =>
            study.JoinAsync("A", data: "C", from: "second", replace: replace, allowOverlap: replace);
        await study.CoverAsync("A");
        Assert.Contains("--replace", (await Assert.ThrowsAsync<InputException>(() => SecondAsync())).Message);
        await study.GoAsync();
        await study.JoinAsync("A");
        string first = (await study.ViewAsync("A")).Sums;

        Assert.Contains("another folder", (await Assert.ThrowsAsync<InputException>(() => SecondAsync())).Message);
        Assert.Equal((first, 0), ((await study.ViewAsync("A")).Sums, (await study.ViewAsync("A")).Replacements));
        Assert.True(await SecondAsync(replace: true));

        Assert.Equal(1, (await study.ViewAsync("A")).Replacements);
    }

    [Fact]
    public async Task Sums_without_one_subject_reach_the_hub_only_if_both_the_overlap_and_the_replacement_are_asked_for()
    {
        const string Fewer = "subject!=sub-001";
        using var study = await hub.OpenAsync("A");

        // Sums that were declined have not left, so they are no earlier export.
        Assert.False(await study.JoinAsync("A", shown => !shown.Path.EndsWith(".zip", StringComparison.Ordinal), where: Fewer));
        Assert.True(await study.JoinAsync("A"));
        string first = (await study.ViewAsync("A")).Sums;

        await Assert.ThrowsAsync<ModelException>(() => study.JoinAsync("A", where: Fewer, replace: true));
        await Assert.ThrowsAsync<InputException>(() => study.JoinAsync("A", where: Fewer, allowOverlap: true));
        Assert.Equal(first, (await study.ViewAsync("A")).Sums);
        Assert.True(await study.JoinAsync("A", where: Fewer, replace: true, allowOverlap: true));
        Assert.Equal(10, (await study.ViewAsync()).Estimates[0].N);
    }

    [Fact]
    public async Task A_mistyped_path_is_no_refusal_and_every_site_that_is_left_out_is_named()
    {
        using var study = await hub.OpenAsync("A,B,C,D");
        await study.CoverAsync("A");
        await study.CoverAsync("B");
        await study.GoAsync();
        await study.JoinAsync("A");
        await Assert.ThrowsAsync<InputException>(() => study.JoinAsync("B", data: "mistyped"));
        await study.JoinAsync("C", _ => false);
        await JoinWorkflow.WithdrawAsync(study.InvitationOf("D"), study.Folder["D"], "No approval.", WorkflowContext.Silent);

        Assert.Equal((SiteStage.HeldUp, true), ((await study.ViewAsync("B")).Stage, (await study.ViewAsync("B")).Awaited));
        using var http = hub.Node.Http();
        http.DefaultRequestHeaders.Authorization = new("Bearer", TestNode.Token);
        using var download = await http.GetAsync($"consortia/{study.Lead.Name}/results.zip");
        await ZipFile.ExtractToDirectoryAsync(await download.Content.ReadAsStreamAsync(), study.Folder["partial"]);
        Assert.EndsWith("-partial.zip", download.Content.Headers.ContentDisposition.FileNameStar);
        Assert.Contains("so they are partial", File.ReadAllText(study.Folder["partial/report.html"]));

        await study.Lead.GoOnAsync(new GoingOn(ConsortiumStage.AwaitingSums, []), default);
        await study.FetchAsync();

        Assert.Equal(
            [("B", Absence.PassedOver), ("C", Absence.Refused), ("D", Absence.Withdrew)],
            ResultFolder.Open(study.Folder["fetched"]).Run.Model.Absent.Select(site => (site.Name, site.Absence)));
        Assert.Matches(
            "(?s)B is not in.*went on without.*C is not in.*it refused.*D is not in.*withdrew. No approval",
            File.ReadAllText(study.Folder["fetched/report.html"]));
    }

    [Fact]
    public async Task A_damaged_file_names_its_site_which_sends_it_again()
    {
        using var study = await hub.OpenAsync("A,B");
        await study.CoverAsync("A");
        Damage(study, "A");
        await study.CoverAsync("B");
        Assert.Contains("damaged", (await study.ViewAsync("A")).Reason);
        await Task.WhenAll(study.JoinAsync("A"), study.JoinAsync("B"));

        Damage(study, "A");
        Assert.True(await study.JoinAsync("A"));
        Assert.Equal(2, File.ReadLines(study.Folder["A/consortium.log"]).Count(line => line.Contains("delivered\tsums")));

        Damage(study, "B");
        var waiting = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        var fetching = study.FetchAsync(
            new WorkflowContext(happened => _ = happened is Note note && waiting.TrySetResult(note.Message)));
        Assert.Contains("B is held up", await waiting.Task);
        await study.JoinAsync("B");
        await fetching;

        Assert.Equal(["A", "B"], ResultFolder.Open(study.Folder["fetched"]).Run.Sources.ToArray());
    }

    [Fact]
    public async Task A_folder_from_a_deleted_consortium_of_the_same_name_joins_the_new_one_after_a_new_approval()
    {
        using var study = await hub.OpenAsync("A");
        await study.JoinAsync("A");
        await study.Lead.DeleteAsync(default);
        Directory.Delete(study.Folder["invitations"], recursive: true);
        await study.Inviter.OpenAsync(["A", "B"], hub.Sites.Request);
        await study.CoverAsync("B");
        List<string> asked = [];

        Assert.True(await study.JoinAsync("A", shown =>
        {
            asked.Add(Path.GetFileName(shown.Path));
            return true;
        }));

        Assert.Equal(["coverage.json", "sums.zip"], asked);
    }

    [SkippableFact]
    public async Task Invitations_that_cannot_be_written_leave_no_consortium_behind()
    {
        Skip.IfNot(File.Exists("/dev/full"), "There is no full disk to write to.");
        using var study = new TestConsortium(hub, "दिल्ली");
        Directory.CreateDirectory(study.Folder["invitations"]);
        File.CreateSymbolicLink(study.Folder["invitations/.B.json.partial"], "/dev/full");

        await Assert.ThrowsAsync<IOException>(() => study.Inviter.OpenAsync(["เชียงใหม่", "B"], hub.Sites.Request));

        Assert.Empty(Directory.GetFiles(study.Folder["invitations"]));
        await study.Inviter.OpenAsync(["เชียงใหม่"], hub.Sites.Request);
        Assert.True(await study.JoinAsync("เชียงใหม่", data: "A"));
        await study.FetchAsync();
        Assert.Contains("เชียงใหม่", File.ReadAllText(study.Folder["fetched/sites.csv"]));
    }

    [Fact]
    public async Task The_lead_is_told_from_its_coverage_that_a_site_will_be_refused()
    {
        var lines = File.ReadLines(hub.Sites.Manifest("A"))
            .Select((line, row) => $"{line},{(row == 0 ? "sex" : row <= 4 ? "F" : "M")}");
        File.WriteAllLines(hub.Sites.Manifest("women"), lines);
        var model = new ModelOptions { Model = "condition + sex + (1|subject)" };
        using var study = await hub.OpenAsync("A,B", hub.Sites.Request with { Model = model });

        await study.CoverAsync("A", data: "women");
        File.Delete(hub.Sites.Manifest("women"));

        Assert.Contains("a level of sex has fewer than 5", (await study.ViewAsync("A")).Forecast);
        Assert.DoesNotContain("\"F\"", File.ReadAllText(study.Folder["A/coverage.json"]));
    }

    private void Damage(TestConsortium study, string site)
    {
        using var database = new SqliteConnection($"Data Source={hub.Node.DatabaseFile};Pooling=false");
        database.Open();
        using var command = new SqliteCommand(
            "update consortium_files set content = x'00' where consortium = @name and site = @site", database);
        command.Parameters.AddWithValue("name", study.Lead.Name);
        command.Parameters.AddWithValue("site", site);
        Assert.NotEqual(0, command.ExecuteNonQuery());
    }
}
