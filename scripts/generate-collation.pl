# Prints, as JSON, the collation data of the installed Unicode::Collate. Run by generate-collation.js.
use v5.24;
use warnings;
use JSON::PP;
use Unicode::Collate::Locale;
use Unicode::Normalize qw(getCombinClass);

my @code_points = 0 .. 0x10FFFF;
my @ideographs  = grep { Unicode::Collate::_isUIdeo($_, Unicode::Collate::UCA_Version()) } @code_points;

sub collator_for ($) { Unicode::Collate::Locale->new(locale => shift) }

# Under this setting weights come back as the table has them.
sub unshifted ($) { scalar shift->change(variable => 'non-ignorable') }

# Elements as "variable primary secondary tertiary quaternary", joined by commas.
sub elements_of {
    my ($collator, $sequence) = @_;
    return join ',', map { join ' ', unpack 'Cn4', $_ } $collator->getWt($sequence);
}

my $root = unshifted collator_for 'default';
my %ducet = map { $_ => elements_of($root, $_) } keys $root->{mapping}->%*,
    grep { Unicode::Collate::_exists_simple($_) } @code_points;
$ducet{$_} = '' for grep { Unicode::Collate::_ignorable_simple($_) } @code_points;

my %locales;
for my $name (@ARGV) {
    my $collator = collator_for $name;
    $collator->getlocale eq $name or die "Unicode::Collate::Locale does not know $name\n";
    unshifted $collator;
    my %changes;
    for my $sequence (keys $collator->{mapping}->%*) {
        my $elements = elements_of($collator, $sequence);
        $changes{$sequence} = $elements unless exists $ducet{$sequence} and $ducet{$sequence} eq $elements;
    }
    $changes{$_} = undef for grep { not exists $collator->{mapping}{$_} } keys $root->{mapping}->%*;
    if (my $override = $collator->{overrideCJK}) {
        $changes{$_} = elements_of($collator, $_) for grep { defined(($override->($_))[0]) } @ideographs;
    }
    $locales{$name} = {
        changes          => \%changes,
        hasIdeographs    => !!$collator->{overrideCJK} + 0,
        backwards        => !!$collator->{backwards} + 0,
        upperBeforeLower => !!$collator->{upper_before_lower} + 0,
    };
}

print JSON::PP->new->encode({
    source           => "Unicode::Collate $Unicode::Collate::VERSION (DUCET " . $root->version . ')',
    ducet            => \%ducet,
    locales          => \%locales,
    combiningClasses => { map { $_ => getCombinClass($_) } grep { getCombinClass($_) } @code_points },
});
