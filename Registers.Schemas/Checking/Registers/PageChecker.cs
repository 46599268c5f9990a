using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks <c>pages</c>, and that each register's <c>page</c> fits the selector.</summary>
internal sealed class PageChecker(Reporter reporter, RegisterSet registers)
{
    public const string NoSelector = "nothing selects this page; add 'pages: { select: BANK.NUMBER }' at the top level";

    public BitsModel? Check(Section top, bool needsEnable)
    {
        Section? pages = top.Open("pages", Keys.Pages);
        if (pages is null && !top.Failed("pages", pages) && registers.Models.Find(register => register.Page is not null) is { } paged)
        {
            reporter.Report(registers.SectionOf(paged)["page"]!, Catalog.MissingKey, NoSelector);
        }

        if (pages?.Require("select", "BANK.NUMBER") is not { } node || Find(node) is not { } selector)
        {
            return null;
        }

        if (Refuse(selector, needsEnable) is { } reason)
        {
            reporter.Report(node, Catalog.Contradiction, $"{Problem.Quote(selector.Register.Key)} selects the page, so it {reason}");
        }

        ulong highest = BitMask.Of(0, selector.Width);
        foreach (RegisterModel register in registers.Models.Where(register => (ulong?)register.Page > highest))
        {
            reporter.Report(
                reporter.Overriding(registers.SectionOf(register)["page"], node),
                Catalog.DoesNotFit,
                $"page {register.Page} does not fit {Problem.Quote(((Scalar)node).Text)}, which holds 0 to {highest}"
            );
        }

        return selector;
    }

    private static string? Refuse(BitsModel selector, bool needsEnable) =>
        selector.Register switch
        {
            { Page: not null } => "must be on every page; remove its 'page'",
            { Order: not { WriteWhile.Count: 0, LatchedBy: null } } => "cannot have a 'writeWhile' or a 'latchedBy'",
            { Size: > 8 } when needsEnable => "cannot need auto-increment; describe the byte with the page as a register of its own",
            var register when (register.Roles.Volatile & selector.Mask) != 0 => "cannot be volatile",
            _ => null,
        };

    private BitsModel? Find(Node node)
    {
        if (node is not Scalar name || (name.Text.Contains('.') && !registers.Has(name.Text)))
        {
            return registers.FindSetting(node, "'select'") is var (owner, field) ? new(owner, field.Shift, field.Width) : null;
        }

        RegisterModel? register = registers.Find(node, "'select'");
        if (register is not (null or { Count: 0, Fields.Count: 0, Access: Access.ReadWrite or Access.WriteOnly }))
        {
            reporter.Report(
                node,
                Catalog.Contradiction,
                $"'select' names a writable field as REGISTER.FIELD, or a writable register with no fields that is no array, and {Problem.Quote(name.Text)} is neither"
            );
            return null;
        }

        return register is null ? null : new(register, 0, register.Size);
    }
}
