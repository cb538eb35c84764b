namespace ActorCluster.Sharing.Tests;

public sealed class ConsortiumRulesTests
{
    private static readonly DateTimeOffset Today = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly string[] Names = ["C", "A", "B"];
    private ConsortiumState state = ConsortiumState.Unopened;

    public ConsortiumRulesTests() => Accept(new ConsortiumOpened("question", [.. Names.Select(site => Invitation(site))]));

    [Fact]
    public void The_protocol_waits_for_every_site_that_has_not_refused()
    {
        Accept(new CoverageSent("C", "c"), new CoverageSent("A", "a"));
        Assert.False(state.IsReadyForProtocol);

        Accept(new SiteRefused("B", "No approval."));

        Assert.True(state.IsReadyForProtocol);
        Assert.Equal(["A", "C"], state.Founders.Select(site => site.Name));
    }

    [Fact]
    public void A_protocol_made_from_coverage_that_was_since_replaced_is_not_taken()
    {
        Accept([.. Names.Select(site => new CoverageSent(site, site))]);
        var stale = new ProtocolSettled(state.Basis, "protocol");

        Accept(new CoverageSent("A", "again") { Replaces = true });

        Assert.Equal(ObjectionKind.Conflict, Judge(stale).Kind);
    }

    [Fact]
    public void Coverage_that_gives_no_protocol_blocks_nobody_once_the_lead_leaves_it_out()
    {
        Accept([.. Names.Select(site => new CoverageSent(site, site))]);
        Accept(new ProtocolFailed(state.Basis, "B has other regions."));
        Assert.Equal((false, "B has other regions."), (state.IsReadyForProtocol, state.Obstacle));

        Accept(new WentOn(state.Stage, ["B"]));

        Assert.Equal((true, null), (state.IsReadyForProtocol, state.Obstacle));
    }

    [Fact]
    public void A_site_that_was_passed_over_is_not_waited_for_and_may_still_send_sums()
    {
        SettleWith("A");
        Accept(new SumsSent("A", "protocol", "a"), new ProgressSent("B", 1, 9));
        Assert.Equal(ConsortiumStage.Complete, state.Stage);

        Accept(new SumsSent("B", "protocol", "b"));

        Assert.Equal(["a", "b", null], state.Sites.Select(site => site.Sums));
    }

    [Fact]
    public void Going_on_twice_for_one_stage_does_not_pass_over_the_sites_of_the_next()
    {
        SettleWith("A");

        Assert.Equal(ObjectionKind.Conflict, Judge(new WentOn(ConsortiumStage.AwaitingCoverage, [])).Kind);
        Assert.Equal(ConsortiumStage.AwaitingSums, state.Stage);
    }

    [Fact]
    public void Sums_stand_until_they_are_replaced_or_withdrawn()
    {
        SettleWith("A");
        Accept(new SumsSent("A", "protocol", "first"), new ProgressSent("A", 0, 9), new SiteRefused("A", "Not again."));
        Assert.Equal((SiteStage.SentSums, "first"), (state.Site("A").Stage, state.Site("A").Sums));

        Accept(new SumsSent("A", "protocol", "second") { Replaces = true });
        Assert.Equal(["A", "second"], state.FilesOf("A"));

        Accept(new SiteWithdrew("A", "Consent ended."));
        Assert.Empty(state.FilesOf("A"));
    }

    [Fact]
    public void A_token_opens_only_its_own_site_and_only_until_it_expires_is_replaced_or_the_consortium_closes()
    {
        Objection Look(string site, string token, int day = 0) =>
            ConsortiumRules.Judge(state, new SiteCaller(site, token), null, Today.AddDays(day));

        Assert.Null(Look("A", "A's"));
        Assert.Equal(ConsortiumRules.Stranger, Look("A", "B's"));
        Assert.Equal(ConsortiumRules.Stranger, Look("D", "A's"));
        Assert.Contains("expired", Look("A", "A's", day: 30).Reason);
        Assert.All<ConsortiumEvent>(
            [new SiteWithdrew("B", ""), new ConsortiumClosed(), new SiteInvited(Invitation("A", "mine"))],
            change => Assert.Equal(ConsortiumRules.Stranger, ConsortiumRules.Judge(state, new("A", "A's"), change, Today)));

        Accept(new SiteInvited(Invitation("A", "new")));
        Assert.Equal((ConsortiumRules.Stranger, null), (Look("A", "A's"), Look("A", "new")));

        Accept(new ConsortiumClosed());
        Assert.Contains("closed", Look("A", "new").Reason);
    }

    [Fact]
    public void Other_sums_take_the_place_of_the_first_only_if_that_is_asked_for_and_are_counted()
    {
        SettleWith("A");
        Accept(new SumsSent("A", "protocol", "first"), new SumsSent("A", "protocol", "first"));

        Assert.Contains("--replace", Judge(new SumsSent("A", "protocol", "second")).Reason);
        Accept(new SumsSent("A", "protocol", "second") { Replaces = true });

        Assert.Equal(("second", 1), (state.Site("A").Sums, state.Site("A").Replacements));
    }

    [Fact]
    public void A_site_that_is_held_up_or_whose_sums_are_lost_is_awaited_and_one_that_stops_is_silent()
    {
        SettleWith("A");
        bool IsSilentAfter(int minutes) => state.IsSilent(state.Site("A"), Today.AddMinutes(minutes));

        Accept(new ProgressSent("A", 1, 9) { Time = Today });
        Assert.Equal((false, true), (IsSilentAfter(5), IsSilentAfter(15)));
        Accept(new SiteHeldUp("A", "Its data do not fit.") { Time = Today });
        Assert.Equal((ConsortiumStage.AwaitingSums, false), (state.Stage, IsSilentAfter(15)));
        Accept(new SumsSent("A", "protocol", "sums"), new FileLost("A", "earlier sums"));
        Assert.Equal(ConsortiumStage.Complete, state.Stage);
        Accept(new FileLost("A", "sums"));
        Assert.Equal(ConsortiumStage.AwaitingSums, state.Stage);
    }

    [Theory]
    [InlineData("दिल्ली")]
    [InlineData("เชียงใหม่")]
    [InlineData("𠮷田・病院")]
    [InlineData("علی\u200Cآباد")]
    [InlineData("Zu\u0308rich")]
    public void A_name_may_be_in_any_script(string name) => Accept(new SiteInvited(Invitation(name)));

    [Fact]
    public void Senseless_changes_are_refused()
    {
        Assert.Contains("No site's coverage", Judge(new WentOn(state.Stage, [])).Reason);
        Assert.Contains("no protocol yet", Judge(new SumsSent("A", "protocol", "a")).Reason);
        SettleWith("A");

        Assert.All<ConsortiumEvent>(
            [
                new SumsSent("A", "another", "a"), new ProgressSent("A", 2, 1), new SiteRefused("A", "\u001b[2J"),
                new SiteRefused("A", new string('x', 501)), new SiteInvited(Invitation("../a")), new SiteInvited(Invitation("a")),
                new SiteInvited(Invitation("a\u202Eb")),
                new ConsortiumOpened("other question", [Invitation("A")]), new WentOn(state.Stage, ["Z"]),
            ],
            change => Assert.Equal(ObjectionKind.Invalid, Judge(change)?.Kind));
    }

    [Fact]
    public void In_any_history_a_repeat_changes_nothing_and_what_is_settled_stays()
    {
        var opened = state;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            state = opened;
            for (int step = 0; step < 40; step++)
            {
                var before = state;
                var change = AnyChange(random);
                state = Judge(change) is null ? state.Apply(change) : state;
                var repeated = Judge(change) is null ? state.Apply(change) : state;

                Assert.True(repeated.IsSameAs(state), $"Seed {seed}: {change} changed it twice.");
                Assert.True(!before.IsClosed || state.IsSameAs(before), $"Seed {seed}: {change} came after closing.");
                Assert.Equal(before.Protocol ?? state.Protocol, state.Protocol);
            }
        }
    }

    private static Credential Invitation(string site, string token = null) => new(site, token ?? $"{site}'s", Today.AddDays(30));

    private ConsortiumEvent AnyChange(Random random)
    {
        string site = Names[random.Next(Names.Length)], file = $"file {random.Next(3)}";
        ConsortiumEvent[] changes =
        [
            new CoverageSent(site, file), new ProgressSent(site, random.Next(9), 9), new SumsSent(site, state.Protocol, file),
            new SiteRefused(site, file), new SiteWithdrew(site, file), new WentOn(state.Stage, []),
            new ProtocolSettled(state.Basis, file), new ProtocolFailed(state.Basis, file),
        ];
        return random.Next(50) == 0 ? new ConsortiumClosed() : changes[random.Next(changes.Length)];
    }

    private void SettleWith(string site)
    {
        Accept(new CoverageSent(site, site), new WentOn(state.Stage, []));
        Accept(new ProtocolSettled(state.Basis, "protocol"));
    }

    private Objection Judge(ConsortiumEvent change) => ConsortiumRules.Judge(
        state, change is SiteEvent own ? new SiteCaller(own.Site, $"{own.Site}'s") : null, change, Today);

    private void Accept(params ConsortiumEvent[] changes)
    {
        foreach (var change in changes)
        {
            Assert.Null(Judge(change));
            state = state.Apply(change);
        }
    }
}
