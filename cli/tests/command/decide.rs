use crate::MARKERS;
use crate::call::{call, initials};

#[test]
fn a_share_of_the_optimum_leaves_room_for_weights() {
    let flags = "decide -k 5 --spacing 90% --at pos --group chr --weight maf";
    assert_eq!(initials(flags, MARKERS), "bcehi");
    assert!(call(flags, MARKERS).log.ends_with("total weight 1.75\n"));
    assert_eq!(initials(&format!("{flags} --lowest"), MARKERS), "adfgi");
    assert!(call(&format!("{flags} --lowest"), MARKERS).log.ends_with("total weight 0.43\n"));
}

#[test]
fn a_no_gives_the_best_spacing() {
    for (spacing, input, best) in [
        ("0.21", "0.1\n0.3\n0.5\n", "0.2"),
        ("100.0001%", "0.1\n0.3\n0.5\n", "0.2"),
        ("1e40", "1\n3\n5\n", "2"),
        ("2h", "10:00\n11:30\n13:00\n", "90min"),
    ] {
        let reply = call(&format!("decide -k 3 --spacing {spacing}"), input);
        assert!(reply.status == 1 && reply.log.ends_with(&format!(" is {best}\n")), "{reply:?}");
        assert_eq!(call(&format!("decide -k 3 --spacing {best}"), input).status, 0);
    }
}

#[test]
fn decimal_weights_tie_as_decimals() {
    // As doubles, 0.1 + 0.2 would beat 0.3, and the tie would not go to the earlier row.
    let table = "id,x,w\na,0,0\nb,1,0.1\nc,2,0.3\nd,3,0.2\n";
    assert_eq!(
        initials("decide -k 2 --spacing 2 --at x --weight w --placement greedy", table),
        "ac"
    );
}
