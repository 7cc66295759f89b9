# Each rule, with what breaks it and what comes near.
# shellcheck source=tests/support/flos.sh
. "$ROOT/tests/support/flos.sh"

breaks() {
    flos_project p '' "$@"
    fails 1 xrom check p
}

keeps() {
    flos_project p '' "$@"
    xrom check p >/dev/null
}

# Returning an error is no fault.
keeps 'ld a,flos_err_no_arguments' 'or a' 'ret'

breaks 'ld (0x4FFF),a' 'ret'
breaks 'ld hl,0x2000' 'ld bc,100' 'jp kjt_bchl_memfill'
keeps 'ld (0x0FFF),a' 'ld (0x5000),a' 'ret'
keeps 'call kjt_page_in_video' 'ld (0x2000),a' 'jp kjt_page_out_video'
keeps 'ld a,0x81' 'out (sys_mem_select),a' 'ld (kjt_get_bank),a' 'ld a,1' 'out (sys_mem_select),a' \
    'jp kjt_get_bank'
keeps 'call kjt_get_fs_vars_location' 'ld (hl),0' 'ret'

breaks 'call kjt_print_string+1' 'ret'
breaks 'xor a' 'call nz,kjt_ascii_to_hex32+2' 'ret'
breaks 'ld hl,kjt_get_key+2' 'jp (hl)'
keeps 'call kjt_print_string+3' 'ret'

breaks 'call kjt_page_in_video' 'call kjt_get_version' 'ret'
breaks 'call kjt_page_in_video' 'call kjt_print_string' 'ret'
keeps 'call kjt_page_in_video' 'call kjt_wait_vrt' 'jp kjt_page_out_video'
keeps 'ld a,7' 'out (sys_vram_location),a' 'call kjt_page_in_video' 'call kjt_get_version' \
    'jp kjt_page_out_video'

reading() {
    "$1" 'call write' 'ld hl,name' 'call kjt_open_file' 'call read' "$2" "$3" 'read: ld ix,0' \
        'ld iy,1' 'call kjt_set_read_length' 'ld hl,0x6000' 'jp kjt_read_from_file' \
        'write: ld hl,name' 'call kjt_create_file' 'ld hl,name' 'ld bc,0' 'ld de,9' \
        'jp kjt_write_to_file' 'name: db "F",0'
}
reading breaks 'call kjt_dir_list_first_entry' 'nop'
reading breaks 'call write' 'call kjt_set_file_pointer'
reading keeps 'call kjt_dir_list_first_entry' 'call kjt_set_file_pointer'

breaks 'ld hl,0x1234' 'push hl' 'nop' 'ret'
breaks 'ld hl,0' 'push hl' 'nop' 'ret'
breaks 'ld b,122' 'more: push hl' 'djnz more' 'ld sp,0x0AF9' 'ret'
keeps 'ld b,121' 'more: push hl' 'djnz more' 'ld sp,0x0AF9' 'ret'

breaks 'xor a'
breaks 'call 0x3000' 'ret'
breaks 'call 0x0100' 'ret'
keeps 'ld a,0xC9' 'ld (sector_buffer),a' 'jp sector_buffer'

breaks 'stay: jr stay'
breaks 'stay: call kjt_wait_vrt' 'jr stay'
breaks 'di' 'halt'
breaks 'di' 'call kjt_wait_key_press' 'ret'
keeps 'poll: call kjt_get_key' 'cp 0x76' 'jr nz,poll' 'ret'
